import type { Link } from '../../facts/types.js';
import type { Navigation, NavigationEntry } from '../site.js';
import type { Menus } from './rules.js';

/** `isReached` tells of pages that readers get to in some other way. */
export function toNavigation(menus: Menus | undefined, isReached: (path: string) => boolean): Navigation {
  const listed = new Set(menus?.entries.flatMap(([, resolution]) => ('path' in resolution ? [resolution.path] : [])));
  const entries = new Map<string, NavigationEntry>();
  for (const [{ text, parts }, resolution] of menus?.entries ?? []) {
    // An entry that the config works out has no text to point at.
    if (text === undefined || !parts.place) continue;
    const { path, ...position } = parts.place;
    const link: Link = { ...position, form: 'inline', isImage: false, url: text, written: text, writtenAt: position };
    const key = `${path}:${position.line}:${position.column}`;
    if (entries.get(key)?.resolution.status !== 'resolved') entries.set(key, { path, link, resolution });
  }
  return {
    entries: [...entries.values()],
    reaches: (path) => !menus || listed.has(path) || isReached(path) || menus.mayList(path),
  };
}
