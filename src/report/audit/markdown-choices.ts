import type { Audit } from '../../audit/audit.js';
import { boxId } from '../../audit/choices.js';
import { type Blocks, details, heading, item, list, paragraph } from '../markdown/blocks.js';
import { checkbox } from '../markdown/hidden.js';
import { code, type Inline, message } from '../markdown/inline.js';
import type { MarkdownOptions } from './markdown-groups.js';

export function proposalSection({ proposals }: Audit, { ticked, howToApprove, howToChoose }: MarkdownOptions): Blocks {
  // Where a tick approves it, nobody needs to see the long id.
  const boxes = proposals.map(({ id, summary, proof }) =>
    checkbox(id, ticked?.has(id) === true, [!howToChoose && [code(id), ' '], message(`${summary}. ${proof}`)]),
  );
  return boxes.length > 0 && [heading(3, 'Proposed rules'), paragraph(howToApprove), list(boxes)];
}

/** Boxes that set a job or an insight aside, and that bring one back. */
export function choiceSection({ record: { topics = [] }, setAside }: Audit, howToChoose: Inline): Blocks {
  const open = topics.map((topic) =>
    item(
      message(topic.title),
      list([
        checkbox(boxId('dismiss', topic), false, 'Dismiss'),
        checkbox(boxId('defer', topic), false, 'Defer for a month'),
      ]),
    ),
  );
  const made = setAside.map((choice) =>
    checkbox(boxId('restore', choice), false, [
      choice.until ? `Bring back before ${choice.until}: ` : 'Bring back: ',
      message(choice.title),
    ]),
  );
  const promise = ' What is dismissed comes back only when its evidence changes. It still counts in the score.';
  return [
    open.length > 0 && details('Dismiss or defer', paragraph(howToChoose, promise), list(open)),
    made.length > 0 && details(`Set aside (${made.length})`, paragraph(howToChoose), list(made)),
  ];
}
