import type { Snapshot } from '../../repo/snapshot.js';
import { joinPath } from '../../util/paths.js';
import { MAX_CONFIG_LENGTH } from '../settings/setting.js';
import { urlFrom } from '../website/folders.js';
import { readRedirectList } from '../website/host-redirects.js';
import { Routes } from '../website/routes.js';

type Redirect = readonly [from: string, to: string];

const HOST_FILES = ['vercel.json', 'netlify.toml', 'firebase.json', 'redirects.js', 'redirects.json'];
const LISTS = ['_redirects', 'public/_redirects', 'static/_redirects'];
const FROM = /\b(?:source|from)["']?\s{0,9}[:=]\s{0,99}["'`](\/[^"'`\n]{0,500})/;
const TO = /\b(?:destination|to)["']?\s{0,9}[:=]\s{0,99}["'`]([^"'`\n]{1,500})/;
/** `'/old': '/new'`, and the same with the destination in an object. */
const PAIR =
  /["']((?:\/|\.\*)[^"'\n]{1,500})["']\s{0,9}:\s{0,99}(?:\{\s{0,99}redirect:\s{0,9}(?:\{\s{0,99}to:\s{0,9})?)?["']((?:\/|https?:)[^"'\n]{0,500})["']/g;

/** The redirects and aliases in a site's config and its host's, whatever their language. Only literal ones are seen. */
export async function readRedirects(snapshot: Snapshot, root: string, markers: readonly string[]): Promise<Routes> {
  const named = (names: readonly string[]): string[] =>
    [...new Set([root, ''])].flatMap((folder) => names.flatMap((name) => joinPath(folder, name) ?? []));
  const read = (paths: readonly string[]): Promise<string[]> =>
    Promise.all(paths.map(async (path) => (await snapshot.text(path))?.slice(0, MAX_CONFIG_LENGTH) ?? ''));
  const configs = markers.filter((path) => /\.(json|[cm]?[jt]s|html)$/.test(path));
  const [texts, lists] = await Promise.all([read([...configs, ...named(HOST_FILES)]), read(named(LISTS))]);
  const routes = new Routes();
  for (const [from, to] of [...texts.flatMap(redirectsIn), ...lists.flatMap(readRedirectList)]) {
    const pattern = urlFrom(
      from
        .replace(/\(?\.\*\??\)?/g, '*')
        .replace(/\*\*$/, '*')
        .replace(/\.md$/, ''),
    );
    // One that takes every address is for pages that are not found.
    if (!/^\/(\*|\(.*|:\w+[*+(].*)$/.test(pattern)) routes.addRedirect(pattern, to);
  }
  return routes;
}

function redirectsIn(text: string): Redirect[] {
  const rules = text.split(/\{|\[\[/).flatMap((block): Redirect[] => {
    const [from, to] = [FROM.exec(block)?.[1], TO.exec(block)?.[1]];
    return from && to ? [[from, to]] : [];
  });
  return [...rules, ...[...text.matchAll(PAIR)].map(([, from = '', to = '']): Redirect => [from, to])];
}
