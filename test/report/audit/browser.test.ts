import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { auditMarkdown } from '../../../src/report/audit/markdown.js';
import { auditRepository } from '../../support/audit.js';
import { launchBrowser } from '../../support/browser.js';
import { createRepository, runCli, temporaryFolder } from '../../support/repository.js';

const ODD = `docs/"><img src=x> 100%#.md`;
const FILES = {
  'README.md': '# Shop\n\n[Guides](docs/)\n',
  'CHANGELOG.md': '# Changes\n',
  'docs/setup.md': '# Setup\n',
  [ODD]: '# Odd\n\n[x](#nowhere)\n',
  'docs/pay/cards.md': '# Cards\n\n[x](lost.md) [y](gone.md)\n',
  'docs/pay/cash.md': '# Cash\n',
  'docs/pay/a-name-that-is-far-too-long-for-the-width-of-any-phone-and-has-no-space.md': '# Long\n\n[x](none.md)\n',
  'ops/README.md': '# Ops\n',
};

describe.runIf(process.env.TEST_TOOLS)('in Chromium', { timeout: 120_000 }, () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  }, 120_000);
  afterAll(() => browser.close());

  async function open(options = {}, files = FILES) {
    const repository = createRepository(files);
    repository.git('remote', 'add', 'origin', 'https://github.com/example/shop.git');
    const file = join(temporaryFolder(), 'audit.html');
    writeFileSync(file, runCli(['audit', repository.root, '--head', 'HEAD', '--format', 'html']).stdout);
    const page = await browser.newPage(options);
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => faults.push(message.text()));
    page.on('request', (request) => request.isNavigationRequest() || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(pathToFileURL(file).href);
    const texts = (selector: string) => expect.poll(() => page.locator(`${selector}:visible`).allTextContents());
    const tile = (name: string) => page.locator('#map a', { hasText: name });
    return { page, texts, tile, commit: repository.git('rev-parse', '--short=7', 'HEAD') };
  }

  test('the map shows folders by size and health, and opens down to a doc and its findings', async () => {
    const { page, texts, tile, commit } = await open();
    expect(await page.title()).toBe(`Docs health of example/shop at ${commit}`);
    await texts('#map b').toEqual(['docs/', 'README.md', 'ops/', 'CHANGELOG.md']);
    const [docs, ops] = await Promise.all(['docs/', 'ops/'].map((name) => tile(name).boundingBox()));
    expect((docs.width * docs.height) / (ops.width * ops.height)).toBeCloseTo(5, 1);
    const fills = ['docs/', 'ops/', 'CHANGELOG'].map((name) => tile(name).getAttribute('class'));
    expect(await Promise.all(fills)).toEqual(['fill-poor', 'fill-good', 'fill-none']);

    for (const name of ['docs/', 'pay/', 'cards.md']) await tile(name).click();
    await texts('#trail').toEqual(['All docs › docs/ › pay/ › cards.md']);
    await texts('#findings li').toEqual([expect.stringContaining('lost.md'), expect.stringContaining('gone.md')]);
    await texts('#about').toEqual([expect.stringContaining('Last edited on 2026-01-01')]);
    await page.goBack();
    await texts('#findings summary').toEqual(['Needs a person (3)']);
    await page.getByRole('link', { name: 'docs/', exact: true }).click();
    await tile('<img').press('Enter');
    await texts('#findings li').toEqual([expect.stringContaining(ODD)]);
  });

  test('filters narrow the map, the findings and the table together', async () => {
    const { page, texts } = await open();
    await page.getByLabel('rule').selectOption('broken-anchor');
    await texts('#map b').toEqual(['docs/']);
    await texts('#findings li').toHaveLength(1);
    await page.getByLabel('rule').selectOption('');
    await page.getByLabel('Path').fill('CASH');
    await texts('#no-findings').toHaveLength(1);
    await texts('#table summary').toEqual(['Docs (1)']);
    await page.getByLabel('Path').fill('');
    await page.getByLabel('standing').selectOption('record');
    await texts('#map b').toEqual(['CHANGELOG.md']);
  });

  test('a crowded folder shows its worst docs, and the table opens the rest', async () => {
    const many = Object.fromEntries(Array.from({ length: 120 }, (_, at) => [`p${at}.md`, '# Page\n']));
    const { page, texts, tile } = await open({}, { ...many, 'z.md': '[x](lost.md)\n' });
    expect(await page.locator('#map a').first().getAttribute('title')).toMatch(/^z\.md/);
    await tile('41 more').click();
    await page.getByRole('button', { name: 'Errors' }).dblclick();
    await page.locator('#docs tbody td:nth-child(2)').first().click();
    await texts('#trail b').toEqual(['z.md']);
  });

  test.each(['light', 'dark'])('is legible in %s, and fits a phone', async (colorScheme) => {
    const { page, tile } = await open({ colorScheme, viewport: { width: 360, height: 740 } });
    await tile('docs/').click();
    await page.locator('#table summary').click();
    const { overflow, background, contrast } = await page.evaluate(() => {
      const luminance = (colour) =>
        colour
          .match(/[\d.]+/g)
          .slice(0, 3)
          .reduce((sum, part, at) => sum + [0.2126, 0.7152, 0.0722][at] * ((part / 255 + 0.055) / 1.055) ** 2.4, 0);
      const behind = (node) => {
        const colour = getComputedStyle(node).backgroundColor;
        return colour.startsWith('rgba') ? behind(node.parentElement) : luminance(colour);
      };
      const ratios = [...document.querySelectorAll('h1, p, a, b, span, td')].map((node) => {
        const pair = [luminance(getComputedStyle(node).color) + 0.05, behind(node) + 0.05];
        return Math.max(...pair) / Math.min(...pair);
      });
      const { scrollWidth, clientWidth } = document.documentElement;
      return { overflow: scrollWidth - clientWidth, background: behind(document.body), contrast: Math.min(...ratios) };
    });
    expect({ overflow, isDark: background < 0.1 }).toEqual({ overflow: 0, isDark: colorScheme === 'dark' });
    expect(contrast).toBeGreaterThanOrEqual(4.5);
  });

  test('the findings can be read with no script', async () => {
    const { page, texts } = await open({ javaScriptEnabled: false });
    await page.locator('#findings summary').click();
    await texts('#findings li').toHaveLength(4);
    await texts('#map').toEqual([]);
  });

  test("Mermaid draws the issue's chart: a point for each week, at its height, under labels that keep apart", async () => {
    const repository = createRepository({ 'README.md': '# Shop\n' });
    const history = join(temporaryFolder(), 'history.json');
    let audit;
    for (let week = 0; week < 13; week++) {
      repository.write({ 'README.md': `[Top](#)\n${'[x](lost.md)\n'.repeat(week % 3)}` });
      audit = await auditRepository(repository, { history, now: new Date(Date.UTC(2026, 10, 23 + 7 * week)) });
    }
    const [, source] = /```mermaid\n(.*?)```/s.exec(
      auditMarkdown(audit, { links: undefined, howToFix: '', howToApprove: '' }),
    );
    const page = await browser.newPage();
    const folder = dirname(createRequire(import.meta.url).resolve('mermaid/package.json'));
    await page.addScriptTag({ path: join(folder, 'dist/mermaid.min.js') });
    const { labels, line } = await page.evaluate(async (text) => {
      document.body.innerHTML = (await mermaid.render('chart', text)).svg;
      return {
        labels: [...document.querySelectorAll('.bottom-axis .label text')].map((node) => {
          const { left, right } = node.getBoundingClientRect();
          return { text: node.textContent, left, right };
        }),
        line: document.querySelector('.plot path').getAttribute('d'),
      };
    }, source);
    expect(labels.map(({ text }) => text).join(' ')).toBe('W49 W50 W51 W52 W53 W01 W02 W03 W04 W05 W06 W07');
    expect(labels.filter(({ left }, at) => left < labels[at - 1]?.right)).toEqual([]);
    const heights = line.match(/(?<=,)[\d.]+/g).map((y) => -y);
    const scores = audit.record.trend.slice(1).map(({ score }) => score.overall);
    const steps = (values) => values.slice(1).map((value, at) => Math.sign(value - values[at]));
    expect(new Set(scores).size).toBe(3);
    expect(steps(heights)).toEqual(steps(scores));
  });
});
