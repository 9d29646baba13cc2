import { findField } from '../facts/front-matter/fields.js';
import type { FrontMatterItem } from '../facts/types.js';
import type { Doc } from './doc.js';
import type { Extractor } from './fact-store.js';
import type { Project } from './project.js';

/** Such as `**Status:** 🚧 In progress`. */
const STATUS_LINE = /^([\s>*_-]{0,8}status[*_]{0,2} ?:[^\p{L}\p{N}]{0,12})(.{1,100})$/iu;
const OPENING_LINES = 20;

const STATED: Extractor<FrontMatterItem | undefined> = {
  name: 'status-line',
  extract(text) {
    for (const [index, line] of text.split('\n', OPENING_LINES).entries()) {
      // Below a second-level heading, a status is that of one phase.
      if (line.startsWith('##')) break;
      const [, label, rest] = STATUS_LINE.exec(line) ?? [];
      const written = rest?.replace(/[*_`.\s]+$/, '');
      if (label && written)
        return { line: index + 1, column: label.length + 1, text: written.replace(/[*`]/g, ''), written };
    }
    return undefined;
  },
};

/** How far a plan says that it has come: `status` in its front matter, or else a "Status:" line near its top. */
export async function planStatus({ workspace }: Project, doc: Doc): Promise<FrontMatterItem | undefined> {
  return findField(doc.facts, 'status')?.items[0] ?? workspace.facts.extract(STATED, doc.entry);
}
