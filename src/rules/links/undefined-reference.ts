import { quote } from '../../engine/finding.js';
import type { Rule } from '../../engine/rule.js';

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
        .map(({ line, column, label, written }) => {
          const message = `${quote(written.endsWith('_') ? written : `[${label}]`)} has no definition.`;
          return { path: doc.path, line, column, target: written, key: label, message };
        }),
    ),
};
