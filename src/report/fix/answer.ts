import { isUtf8 } from 'node:buffer';
import { counted } from '../../engine/finding.js';
import { type Blocks, codeBlock, details, paragraph, toMarkdown } from '../markdown/blocks.js';
import { fitMarkdown } from '../markdown/fit.js';
import { code, joined, message } from '../markdown/inline.js';
import { shorten } from '../printable.js';
import { extentOf } from './extent.js';
import { fixList } from './fix-list.js';
import { formatChanges } from './patch.js';
import { FIX_LABEL_TEXT, type FixReport, leftOut, type PullLink, pullLink } from './pull-request.js';

/** What came of a request for fixes. */
export type Result =
  | ({ readonly kind: 'opened' | 'updated' | 'current'; readonly pull: PullLink } & FixReport)
  | ({ readonly kind: 'nothing'; readonly closed?: PullLink } & (FixReport | { readonly plan?: undefined }))
  | ({ readonly kind: 'patch'; readonly base: string } & FixReport)
  | { readonly kind: 'taken-over'; readonly branch: string; readonly pull?: PullLink & { readonly isOwn: boolean } }
  | { readonly kind: 'refused'; readonly by: string }
  | { readonly kind: 'not-open' }
  | { readonly kind: 'failed'; readonly reason: string };

export interface TickedIds {
  readonly approved: readonly string[];
  readonly refused: readonly string[];
}

/** Leaves room for the comment's marker. */
const MAX_COMMENT_BYTES = 65_000;
const MAX_IDS_NAMED = 50;

export function answerText(result: Result, ticks?: TickedIds): string {
  if (result.kind === 'patch') return patchAnswer(result);
  const report = 'plan' in result && result.plan ? result : undefined;
  return toMarkdown(headline(result), report && [leftOut(report), ticks && aboutTicks(report, ticks)]);
}

function headline(result: Exclude<Result, { kind: 'patch' }>): Blocks {
  switch (result.kind) {
    case 'opened':
    case 'updated':
      return paragraph(`Docsteward ${result.kind} `, pullLink(result.pull), ` with ${extentOf(result.plan)}.`);
    case 'current':
      return paragraph('The fixes are in ', pullLink(result.pull), `: ${extentOf(result.plan)}.`);
    case 'nothing':
      return paragraph(
        'There is nothing to fix: Docsteward makes only those edits that it can prove.',
        result.closed && [' It closed ', pullLink(result.closed), ', which had become empty.'],
      );
    case 'taken-over':
      return paragraph(
        [
          'Someone else has pushed to ',
          code(result.branch),
          ' or changed where it is merged, so Docsteward leaves it alone. ',
        ],
        result.pull ? ['Merge or close ', pullLink(result.pull), ', delete'] : 'Delete',
        [' the branch, and add the ', FIX_LABEL_TEXT, ' label again.'],
      );
    case 'refused':
      return paragraph(
        'Nothing was changed: asking for fixes takes write access, which ',
        code(result.by),
        ' does not have.',
      );
    case 'not-open':
      return paragraph('Nothing was changed: the pull request to be fixed is no longer open.');
    case 'failed':
      return paragraph(
        ['Docsteward could not finish the fixes. ', message(result.reason)],
        [' Add the ', FIX_LABEL_TEXT, ' label to try again.'],
      );
  }
}

function aboutTicks({ plan }: FixReport, { approved, refused }: TickedIds): Blocks {
  const known = new Set([...plan.fixes, ...plan.declined].map(({ id }) => id));
  const note = (ids: readonly string[], why: string): Blocks =>
    ids.length > 0 && paragraph(why, ': ', joined(ids.slice(0, MAX_IDS_NAMED).map((id) => code(shorten(id, 40)))), '.');
  const unticked = plan.offers.filter(({ id }) => !refused.includes(id)).length;
  return [
    note(
      refused.filter((id) => !known.has(id)),
      'Not applied, since the edit history does not show that someone with write access ticked the box as it was written',
    ),
    note(
      approved.filter((id) => !known.has(id)),
      'Ticked, but done already or no longer possible',
    ),
    unticked > 0 && paragraph(`Waiting for a tick in the audit issue: ${counted(unticked, 'fix', 'fixes')}.`),
  ];
}

function patchAnswer({ plan, links, base, waiting }: Extract<Result, { kind: 'patch' }>): string {
  const { fixes, changes } = plan;
  if (changes.length === 0) return answerText({ kind: 'nothing' });
  // A comment keeps neither carriage returns nor other encodings, so such a patch would not apply.
  const patches = changes
    .filter(({ before, after }) => [before, after].every((entry) => isPlainText(entry?.bytes)))
    .map((change) => formatChanges([change]).toString());
  const build = (shown: number): Blocks => [
    paragraph(
      `Docsteward cannot push to a fork, so here is a patch for ${extentOf(plan)}. Save it and run `,
      [code('git apply'), ' on it, or run ', code('docsteward fix --write --base BASE'), ' in your checkout, where '],
      [code('BASE'), " is this repository's ", code(base), ' branch.'],
    ),
    shown > 0 && codeBlock('diff', patches.slice(0, shown).join('').replace(/\n$/, '')),
    (shown < changes.length || waiting > 0) &&
      paragraph(
        "The patch is not whole, because of a comment's size or a file's encoding. The command makes every fix.",
      ),
    shown === patches.length && details('Each fix, with its proof', fixList(fixes, links)),
  ];
  return fitMarkdown(patches.length, build, MAX_COMMENT_BYTES);
}

function isPlainText(bytes: Uint8Array = Buffer.of()): boolean {
  return isUtf8(bytes) && !bytes.includes(0x0d) && !bytes.includes(0);
}
