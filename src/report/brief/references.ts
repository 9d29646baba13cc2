import { sectionAt } from '../../engine/doc.js';
import { counted } from '../../engine/finding.js';
import type { Reference } from '../../engine/references.js';
import { printable } from '../printable.js';
import type { Colors } from '../terminal/style.js';

/** The references to each path that was asked about. */
export type ReferenceList = ReadonlyMap<string, readonly Reference[]>;

const VERBS: Readonly<Record<Reference['kind'], string>> = { link: 'links to', quote: 'names', declared: 'declares' };

export function referencesAsText(list: ReferenceList, colors: Colors): string {
  const groups = [...list].map(([path, references]) => {
    const name = colors.bold(printable(path || '.'));
    if (references.length === 0) return `No doc references ${name}.\n`;
    const lines = references.map(({ doc, line, kind, written }) => {
      const section = sectionAt(doc, line).heading?.text;
      const parts = [
        `${doc.path}:${line}`,
        section && `in "${section}"`,
        VERBS[kind],
        written,
        doc.standing === 'record' && '(a record)',
      ];
      return `  ${printable(parts.filter(Boolean).join(' '))}\n`;
    });
    return `${name}: ${counted(new Set(references.map(({ doc }) => doc)).size, 'doc')}\n${lines.join('')}`;
  });
  return groups.join('\n');
}

export function referencesAsJson(list: ReferenceList): object {
  const references = [...list].flatMap(([source, found]) =>
    found.map(({ doc, line, column, kind, written }) => {
      return {
        source,
        path: doc.path,
        line,
        column,
        section: sectionAt(doc, line).heading?.text,
        kind,
        target: written,
      };
    }),
  );
  return { version: 1, references };
}
