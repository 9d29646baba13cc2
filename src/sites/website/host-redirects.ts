import type { Snapshot } from '../../repo/snapshot.js';
import { joinPath } from '../../util/paths.js';
import { readSettings } from '../settings/read.js';
import { withoutBase } from './folders.js';
import type { SiteRules } from './rules.js';

type Redirect = readonly [from: string, to: string];

/** What Netlify, Cloudflare Pages, Vercel and Firebase are told to redirect, from the site's own root. */
export async function readHostRedirects(snapshot: Snapshot, rules: SiteRules): Promise<Redirect[]> {
  const folders = [
    ...new Set([rules.root, '', ...[...rules.sources, ...(rules.statics ?? [])].map(({ folder }) => folder)]),
  ];
  const named = (...names: string[]): string[] =>
    folders.flatMap((folder) => names.flatMap((name) => snapshot.tree.get(joinPath(folder, name) ?? '')?.path ?? []));
  const lists = named('_redirects', '_redirects.base').map(async (path) =>
    readRedirectList((await snapshot.text(path)) ?? ''),
  );
  const configs = named('netlify.toml', 'vercel.json', 'firebase.json').map(async (path) => {
    const config = await readSettings(snapshot, path);
    return [...config.findAll('redirects'), ...config.findAll('rewrites')]
      .flatMap(({ items }) => items)
      .filter((rule) => rule.get('status').text !== '404')
      .map(
        (rule): Redirect => [
          rule.get('from').text ?? rule.get('source').text ?? '',
          rule.get('to').text ?? rule.get('destination').text ?? '',
        ],
      );
  });
  return (await Promise.all([...lists, ...configs]))
    .flat()
    .map(([from, to]): Redirect => [withoutBase(from, rules.base), withoutBase(to, rules.base)])
    .filter(([from]) => from.startsWith('/') && !/^\/(\*+|\(.*|:\w+[*+(].*)$/.test(from));
}

export function readRedirectList(text: string): Redirect[] {
  return text.split('\n').flatMap((line): Redirect[] => {
    const [from = '', to, status] = line.trim().split(/\s+/);
    return to && !/^4/.test(status ?? '') ? [[from, to]] : [];
  });
}
