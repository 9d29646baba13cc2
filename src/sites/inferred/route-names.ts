import { folderOf, nameOf, withoutExtension } from '../../util/paths.js';

/** What orders a file among its siblings, and stays out of its address: `01.`, `2-` or a date. */
const ORDER = /^(\d{4}-\d\d-\d\d-|\d{1,3}[._ -]{1,3})(?=\D\S)/;
/** A slug drops these, or spells them out. */
const SIGN = /[$&,'!?:()]/;
const LOCALE = /\.([a-z]{2}(?:-[a-z]{2,4})?)$/;
const INDEX = /^(_?index|readme|\+?page)$/;
const PAGE_ENDING = /\.(html?|mdx?|markdown)$/i;

/** Sites differ in letter case and in what stands for a space. */
export function foldSegment(name: string): string {
  return (/[^ -~]/.test(name) ? name.normalize() : name).toLowerCase().replaceAll(' ', '-');
}

/** What a folder, or a file without its ending, may be called in an address. */
export function segmentNames(name: string): string[] {
  const folded = foldSegment(name);
  const unordered = folded.replace(ORDER, '');
  const names = unordered === folded ? [folded] : [folded, unordered];
  if (!SIGN.test(unordered)) return names;
  const words = unordered.replaceAll('$', 'dollar').replaceAll('&', 'and');
  return [...names, ...[unordered, words].map((text) => text.split(SIGN).join('').replace(/-+/g, '-'))];
}

export function withoutOrder(name: string): string {
  return name.replace(ORDER, '');
}

/** The names of a page's file, each with the language that it then has: `cart.de.md` is `cart` in German. */
export function pageNames(path: string): { name: string; locale: string }[] {
  return segmentNames(withoutExtension(nameOf(path))).flatMap((name) => {
    const locale = LOCALE.exec(name)?.[1];
    return [{ name, locale: '' }, ...(locale ? [{ name: name.replace(LOCALE, ''), locale }] : [])];
  });
}

export function localeOf(path: string): string {
  return LOCALE.exec(withoutExtension(path).toLowerCase())?.[1] ?? '';
}

export function isIndexName(name: string): boolean {
  return INDEX.test(name);
}

/** Whether a page is served at its folder's address. */
export function isIndexPage(path: string): boolean {
  return pageNames(path).some(({ name }) => isIndexName(name));
}

/** A folder such as `(guides)` groups files, and is no part of their address. */
export function isGroup(name: string): boolean {
  return name.startsWith('(') && name.endsWith(')');
}

/** The folded segments of an address, without an ending or a last `index`. */
export function segmentsOf(path: string): string[] {
  const segments = path.replace(PAGE_ENDING, '').split('/').filter(Boolean).map(foldSegment);
  return /^(_?index|readme)$/.test(segments.at(-1) ?? '') ? segments.slice(0, -1) : segments;
}

/** The same for files that would be served at one address. */
export function routeKeyOf(path: string): string {
  return withoutExtension(path).split('/').map(withoutOrder).map(foldSegment).join('/');
}

/** All that a link to a page may end in, under any reading. */
export function lastSegmentsFor(path: string): string[] {
  const own = pageNames(path).map(({ name }) => name);
  const names = isIndexPage(path) ? [...own, ...segmentNames(nameOf(folderOf(path)))] : own;
  const spaced = withoutExtension(nameOf(path));
  return [...new Set([...names, spaced])].flatMap((name) => [name, `${name}.html`, `${name}.md`]);
}
