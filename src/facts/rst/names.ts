import type { Gatherer } from '../gatherer.js';

/** Docutils compares names without regard to letter case or the kind of space. */
export function foldName(name: string): string {
  return name.trim().replace(/\s+/g, ' ').toLowerCase();
}

/** The id that Docutils gives to a section or label in HTML. */
export function idOf(name: string): string {
  return name
    .toLowerCase()
    .replaceAll('ß', 'sz')
    .normalize('NFKD')
    .replace(/[^\0-~]/g, '')
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^[-\d]+|-$/g, '');
}

export function withoutEscapes(text: string): string {
  return text.replace(/\\(?:\s|(.))/gs, '$1');
}

/** A role names a label as it is written, and a URL by its id. */
export function addLabel(found: Gatherer, name: string): void {
  found.labels.push(name);
  found.anchors.push(idOf(name));
}
