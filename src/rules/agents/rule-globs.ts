import type { Doc } from '../../engine/doc.js';
import { findField } from '../../facts/front-matter/fields.js';
import type { Position } from '../../facts/types.js';

export interface RuleGlob extends Position {
  readonly glob: string;
}

/** The globs that say to which files a rule of Cursor, Copilot or Claude Code applies. */
export function ruleGlobs({ facts }: Doc): RuleGlob[] {
  const items = ['globs', 'applyTo', 'paths'].flatMap((key) => findField(facts, key)?.items ?? []);
  return items.flatMap(({ line, column, text, written }) =>
    (text.slice(0, 5000).match(/(?:\{[^{}]*\}|[^,\n])+/g) ?? [])
      .map((glob) => glob.trim().replace(/^["']|["']$/g, ''))
      .filter((glob) => glob !== '')
      .map((glob) => ({
        line,
        column: column + (written.includes('\n') ? 0 : Math.max(written.indexOf(glob), 0)),
        glob,
      })),
  );
}
