import { counted, quote } from '../../engine/finding.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import type { Network } from './network.js';
import type { UrlVerdict } from './probe.js';

/** Names that are kept for examples and for private networks, and names with a blank to fill in. */
const NO_REAL_HOST =
  /(^|\.)(example(\.(com|org|net))?|test|local|internal|lan|corp|home\.arpa|svc)\.?$|(^|\.)(your|my)[-_]?(domain|site|company|server|host|org|app)|^(?!localhost$)[^.:]+$/;
const PLACEHOLDER = /[{}<>*]|\$\w|%7B|%3C|\.\.\.$|…|\bYOUR[-_]/i;

export const deadUrl: Rule = {
  id: 'dead-url',
  severity: 'warning',
  description: 'A link to another site answers 404 or 410 twice over, or its host name does not exist.',
  advice: 'Link to where the page is now, or to an archived copy. List private hosts under `external.ignore`.',
  example: 'A link to a blog post whose site has closed.',
  whenToDisable:
    'It runs only with `check --external`, or in the audit when the config has `external: { audit: true }`.',
  runsIn: 'audit',
  isOptedIn: ({ external, rules }) => external?.audit ?? rules?.['dead-url'] !== undefined,
  check: (context) => findDeadUrls(context),
};

export async function findDeadUrls(
  { project, docs, checked, unverifiable }: RuleContext,
  network?: Network,
): Promise<Problem[]> {
  const ignored = project.config.external?.ignore ?? [];
  const links = docs.flatMap((doc) =>
    project.links(doc).flatMap(({ link, resolution }) => {
      const url = resolution.status === 'external' ? requestable(link.url, ignored) : undefined;
      return url === undefined ? [] : [{ path: doc.path, link, url }];
    }),
  );
  if (links.length === 0) return [];
  const urls = [...new Set(links.map(({ url }) => url))];
  project.workspace.onProgress?.(`Requesting ${counted(urls.length, 'outside URL')}`);
  const { judgeUrls } = await import('./judge-urls.js');
  const verdicts = await judgeUrls(project.workspace, urls, network);
  return links.flatMap(({ path, link: { line, column, written }, url }) => {
    const verdict = verdicts.get(url);
    (verdict && verdict.status !== 'unverifiable' ? checked : unverifiable)(path);
    return verdict?.status === 'dead' ? [{ path, line, column, target: written, message: describe(url, verdict) }] : [];
  });
}

/** The URL to ask for, without its fragment. One that holds a password is never sent. */
function requestable(written: string, ignored: readonly string[]): string | undefined {
  const absolute = written.startsWith('//') ? `https:${written}` : written;
  if (!/^https?:\/\//i.test(absolute) || PLACEHOLDER.test(absolute) || !URL.canParse(absolute)) return undefined;
  const url = new URL(absolute);
  url.hash = '';
  const isIgnored = ignored.some((entry) =>
    entry.includes('/')
      ? url.href.replace(/^https?:\/\//, '').startsWith(entry.replace(/^https?:\/\/|\*+$/g, ''))
      : [url.hostname, url.host].some((host) => `.${host}`.endsWith(`.${entry.toLowerCase().replace(/^\*?\./, '')}`)),
  );
  return isIgnored || url.username !== '' || url.password !== '' || NO_REAL_HOST.test(url.hostname)
    ? undefined
    : url.href;
}

function describe(url: string, { cause, at }: Extract<UrlVerdict, { status: 'dead' }>): string {
  const subject = at === url ? quote(url) : `${quote(url)} redirects to ${quote(at)}, which`;
  return cause === 'no-such-name' ? `${subject} has a host name that does not exist.` : `${subject} answers ${cause}.`;
}
