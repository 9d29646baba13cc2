import type { Snapshot } from '../repo/snapshot.js';
import { type DocFormat, formatOf } from '../util/doc-formats.js';
import type { Site } from './site.js';

const RENDERER_OF: Readonly<Record<string, DocFormat>> = { sphinx: 'rst', antora: 'asciidoc' };

/**
 * Keeps reStructuredText and AsciiDoc from the sites that would read them as Markdown. What neither Sphinx nor Antora
 * publishes is read as Docutils or Asciidoctor reads a file on its own.
 */
export async function withOtherFormats(snapshot: Snapshot, sites: readonly Site[]): Promise<Site[]> {
  const formats = new Set(snapshot.tree.entries.map(({ path }) => formatOf(path)));
  if (!formats.has('rst') && !formats.has('asciidoc')) return [...sites];
  const isOnWebsite = (path: string): boolean => sites.some((site) => site.renderer !== 'github' && site.owns(path));
  const narrowed = sites.map((site) => {
    const reads = (path: string): boolean => ['markdown', RENDERER_OF[site.renderer]].includes(formatOf(path));
    return { ...site, owns: (path: string) => reads(path) && site.owns(path) };
  });
  const loose = (format: DocFormat) => (path: string) =>
    formatOf(path) === format && !narrowed.some(({ owns }) => owns(path));
  return [
    ...narrowed,
    ...(formats.has('rst')
      ? [(await import('./renderers/sphinx/docutils.js')).looseRst(loose('rst'), isOnWebsite)]
      : []),
    ...(formats.has('asciidoc')
      ? [(await import('./renderers/asciidoc/loose.js')).looseAsciidoc(loose('asciidoc'), isOnWebsite)]
      : []),
  ];
}
