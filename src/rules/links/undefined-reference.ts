import { counted, quote } from '../../engine/finding.js';
import type { Rule } from '../../engine/rule.js';
import type { UndefinedReference } from '../../facts/types.js';

/** Python-Markdown finds a definition inside a paragraph too, and so may an unknown tool. */
const FORGIVING = ['mkdocs', 'other'];

export const undefinedReference: Rule = {
  id: 'undefined-reference',
  severity: 'warning',
  description: 'A reference link has no definition, so readers see its brackets.',
  advice: 'Add the definition, or correct the label.',
  example: '`[the guide][setup]` in a doc with no `[setup]: …` line.',
  whenToDisable: 'When a plugin supplies definitions at build time.',
  runsIn: 'change',
  check: ({ project, docs }) =>
    docs.flatMap((doc) =>
      doc.facts.undefinedReferences
        .filter(({ label }) => !project.sites.get(doc.site)?.mayDefine?.(doc, label))
        .filter(({ voids }) => voids?.cause !== 'in-paragraph' || !FORGIVING.includes(doc.site.renderer))
        .map((reference) => {
          const { line, column, label, written } = reference;
          return { path: doc.path, line, column, target: written, key: label, message: describe(reference) };
        }),
    ),
};

function describe({ label, written, voids }: UndefinedReference): string {
  const name = quote(written.endsWith('_') ? written : `[${label}]`);
  if (!voids) return `${name} has no definition.`;
  const fault = voids.cause === 'malformed' ? 'is malformed' : 'needs a blank line above it';
  const others = voids.others === 0 ? 'it is' : `it and ${counted(voids.others, 'definition')} below it are`;
  return `The definition of ${name} ${fault}, so ${others} shown as text.`;
}
