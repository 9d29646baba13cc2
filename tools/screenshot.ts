// Makes docs/images/audit.png from a made-up repository. It needs `npm run build`, and Chromium on the PATH.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { daysBefore } from '../src/history/days.js';
import { launchBrowser } from '../test/support/browser.js';

const PICTURE = 'docs/images/audit.png';
const WIDTH = 1000;
const TOPICS: Readonly<Record<string, string>> = {
  guides: 'setup cart checkout search accounts coupons shipping taxes themes emails languages testing',
  api: 'orders products customers webhooks errors paging tokens limits',
  runbooks: 'deploy backups outages scaling secrets',
  design: 'payments stock queues storage',
  archive: 'launch first-till old-search',
};

type Files = Record<string, string | null>;

function firstFiles(): Files {
  const files: Files = {
    'README.md': `# Shop\n\n${Object.keys(TOPICS)
      .map((folder) => `- [${folder}](${folder}/)\n`)
      .join('')}`,
    'AGENTS.md': '# For agents\n\nSee [how to deploy](runbooks/deploy.md).\n',
    'package.json': '{ "scripts": { "verify": "tsc" } }\n',
    'scripts/restore.sh': 'pg_restore "$1"\n',
    'src/mailer.ts': 'export const sender = "shop";\n',
  };
  for (const [folder, names] of Object.entries(TOPICS)) {
    for (const name of names.split(' ')) {
      files[`${folder}/${name}.md`] =
        `---\ntitle: ${name}\ntags: [${folder}]\n---\n# ${name}\n\n[Home](../README.md)\n`;
    }
  }
  files['runbooks/backups.md'] += '\nRun [the restore script](../scripts/restore.sh).\n';
  files['runbooks/outages.md'] += '\nRun [the restore script](../scripts/restore.sh).\n';
  files['guides/emails.md'] += '\nEach is sent by [the mailer](../src/mailer.ts).\n';
  files['AGENTS.md'] += '\nRun `npm run verify` last.\n';
  files['api/paging.md'] += '\nSee [the limits](limits.md#page-size).\n';
  return files;
}

const LATER_FILES: Files = {
  'scripts/restore.sh': null,
  'src/mailer.ts': null,
  'src/mail/send.ts': 'export const sender = "shop";\n',
};

function auditPageIn(root: string): string {
  const git = (args: string[], date: string = ''): unknown =>
    execFileSync('git', ['-C', root, '-c', 'user.name=Sample', '-c', 'user.email=sample@example.com', ...args], {
      env: { ...process.env, GIT_CONFIG_GLOBAL: '/dev/null', GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date },
    });
  git(['init', '--quiet']);
  git(['remote', 'add', 'origin', 'https://github.com/example/shop.git']);
  for (const [days, files] of [
    [60, firstFiles()],
    [20, LATER_FILES],
    [10, { 'package.json': '{ "scripts": { "test": "vitest" } }\n' }],
  ] as const) {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      if (text === null) rmSync(join(root, path));
      else writeFileSync(join(root, path), text);
    }
    git(['add', '--all']);
    git(['commit', '--quiet', '--message', 'Change the shop'], daysBefore(new Date(), days).toISOString());
  }
  const flags = ['--head', 'HEAD', '--format', 'html', '--no-cache'];
  // The sample has errors, so the command exits with 1.
  return spawnSync(process.execPath, ['dist/docsteward.cjs', 'audit', root, ...flags], { encoding: 'utf8' }).stdout;
}

const root = mkdtempSync(join(tmpdir(), 'docsteward-'));
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ viewport: { width: WIDTH, height: 800 }, deviceScaleFactor: 0.85 });
  await page.setContent(auditPageIn(root));
  // A lower map lets the picture fit a README's first screen.
  await page.evaluate("document.getElementById('map').style.height = '10rem'; dispatchEvent(new Event('resize'))");
  const key = await page.locator('#key').boundingBox();
  if (!key) throw new Error('The page has no map.');
  await page.screenshot({
    path: PICTURE,
    fullPage: true,
    clip: { x: 0, y: 0, width: WIDTH, height: key.y + key.height + 6 },
  });
  console.log(`Wrote ${PICTURE}.`);
} finally {
  await browser.close();
  rmSync(root, { recursive: true, force: true });
}
