import type { Doc } from '../../engine/doc.js';
import { findField } from '../../facts/front-matter/fields.js';
import { findMentions, type Mention } from './mentions.js';

/** An agent preloads `skills`, and a skill runs in an `agent`. */
export function declaredIn({ facts }: Doc): Mention[] {
  return (['skill', 'agent'] as const).flatMap((kind) =>
    (findField(facts, kind === 'skill' ? 'skills' : 'agent')?.items ?? []).flatMap(({ line, column, text }) =>
      (text.match(/[\w:-]+/g) ?? []).map((name) => ({
        line,
        column,
        kind,
        name,
        written: name,
        isDeclared: true as const,
      })),
    ),
  );
}

/** In a doc that is no agent file only inline code counts, which needs no second read of the file. */
export function quotedIn({ facts }: Doc): Mention[] {
  return facts.codeSpans.flatMap(({ line, column, text }): Mention[] => {
    if (/^[a-z][a-z\d]*([-:][a-z\d]+)+$/.test(text)) return [{ line, column, kind: 'word', name: text, written: text }];
    const found = /^(\/[a-z][\w:-]*( |$)|mcp__)/.test(text) ? findMentions(text) : [];
    return found.filter((one) => one.column === 1).map((one) => ({ ...one, line, column }));
  });
}
