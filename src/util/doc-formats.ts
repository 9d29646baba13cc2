export type DocFormat = 'markdown' | 'rst' | 'asciidoc';

/** The markup of a doc, by the ending of its name. */
export function formatOf(path: string): DocFormat {
  if (/\.rst$/i.test(path)) return 'rst';
  return /\.(adoc|asciidoc)$/i.test(path) ? 'asciidoc' : 'markdown';
}
