import type { Link } from '../facts/types.js';
import { extensionOf } from '../util/paths.js';
import type { Page, Publication, Target } from './site.js';

/**
 * Text to stand in place of `link.written`, so that the link leads to `target` in its author's style.
 * With no `fragment` the link keeps its own. `undefined` when the page has no way to name the target.
 */
export function relink(publication: Publication, page: Page, link: Link, target: Target): string | undefined {
  const [, written = '', query = '', fragment = ''] = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(link.written) ?? [];

  const leadsThere = (address: string): boolean => {
    const resolution = publication.resolve(page, { ...link, url: address });
    return resolution.status === 'resolved' && resolution.path === target.path;
  };
  // A label is named without its page, and mostly without a `#`.
  if (target.fragment && (fragment === '' || (written === '' && target.path !== page.path))) {
    const mark = link.url.startsWith('#') ? '#' : '';
    if (leadsThere(mark + target.fragment)) return (written === '' ? '#' : '') + target.fragment;
  }
  // After a template tag, the fragment is no part of the text that is rewritten.
  if (target.fragment !== undefined && fragment === '' && link.url.includes('#')) return undefined;
  const encode = (text: string, model: string): string => (link.form === 'wiki' ? text : encodeLike(text, model));
  const newFragment = target.fragment ? `#${encode(target.fragment, fragment)}` : '';
  const suffix = query + (target.fragment === undefined ? fragment : newFragment);
  if (leadsThere(link.url.replace(/[?#].*/s, ''))) return written + suffix;
  const address = publication
    .spellings(page, target.path, link)
    .flatMap(withVariants)
    .map((spelling) => encode(spelling, written))
    .sort((left, right) => unlikeness(left, written) - unlikeness(right, written))
    .find(leadsThere);
  return address === undefined ? undefined : address + suffix;
}

function withVariants(spelling: string): string[] {
  const endings = extensionOf(spelling) === '' ? [spelling, spelling.replace(/\/?$/, '/')] : [spelling];
  return /^(\.{0,2}\/|\.{1,2}$|@|https?:)/.test(spelling) ? endings : endings.flatMap((one) => [one, `./${one}`]);
}

/** Lower is closer. Where a link starts from matters most, then how it ends, then a leading `./` and folders. */
function unlikeness(address: string, written: string): number {
  const start = (text: string): string => /^(https?:\/\/[^/]*\/|\/|@)?/.exec(text)?.[0] ?? '';
  const ending = (text: string): string => (text.endsWith('/') ? '/' : extensionOf(text).replace(/^\.mdx$/, '.md'));
  const differs = <Value>(feature: (text: string) => Value): number => Number(feature(address) !== feature(written));
  const hasFolder = (text: string): boolean => text.includes('/');
  return differs(start) * 8 + differs(ending) * 4 + differs((text) => text.startsWith('./')) * 2 + differs(hasFolder);
}

function encodeLike(address: string, written: string): string {
  const isBalanced = /^[^()]*(\([^()]*\)[^()]*)*$/.test(address) && !/%2[89]/.test(written);
  const encoded = address.replace(/[%#?<>"\\() ]/g, (character) => {
    const stays = character === ' ' ? written.includes(' ') : /[()]/.test(character) && isBalanced;
    return stays ? character : `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  });
  return /%[c-f][\da-f]/i.test(written) ? encoded.toWellFormed().replace(/[^ -~]+/g, encodeURIComponent) : encoded;
}
