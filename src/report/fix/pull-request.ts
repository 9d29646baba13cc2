import { z } from 'zod';
import { counted } from '../../engine/finding.js';
import type { Plan } from '../../fix/plan.js';
import { type Blocks, heading, paragraph, toMarkdown } from '../markdown/blocks.js';
import { fitMarkdown } from '../markdown/fit.js';
import { type HiddenFormat, hiddenBlock, readHiddenBlock } from '../markdown/hidden.js';
import { code, type Inline, joined, link } from '../markdown/inline.js';
import type { WebLinks } from '../web-links.js';
import { extentOf } from './extent.js';
import { fixList } from './fix-list.js';

export interface PullLink {
  readonly number: number;
  readonly url: string;
}

export interface FixReport {
  readonly plan: Plan;
  readonly waiting: number;
  readonly links: WebLinks;
  /** The closed pull requests that declined the plan's declined fixes. */
  readonly declinedIn?: readonly PullLink[];
}

export const FIX_LABEL_TEXT: Inline = code('docsteward:fix');

const OFFER: HiddenFormat<{ ids: string[] }> = {
  name: 'fixes',
  version: 1,
  schema: z.object({ ids: z.array(z.string()) }),
};
const MAX_DECLINES_NAMED = 10;

/** `fixed` is the pull request that the fixes are for. */
export function pullRequestBody(report: FixReport & { readonly fixed?: PullLink }): string {
  const { plan, links, fixed } = report;
  const { fixes } = plan;
  return fitMarkdown(fixes.length, (shown) => [
    hiddenBlock(OFFER, { ids: fixes.map(({ id }) => id) }),
    paragraph(
      extentOf(plan),
      fixed && [', for what ', pullLink(fixed), ' broke'],
      '. With them applied, the docs were checked again: each clears its finding and adds none.',
    ),
    fixList(fixes.slice(0, shown), links),
    shown < fixes.length && paragraph(`${fixes.length - shown} more are in the diff, and do not fit here.`),
    leftOut(report),
    heading(3, 'What you can do'),
    paragraph(
      ['Close this without merging to decline these fixes: they are not offered again. Add the ', FIX_LABEL_TEXT],
      ' label to bring it up to date. If you push to this branch, Docsteward stops changing it.',
    ),
  ]);
}

/** The ids of the fixes that a pull request of ours offers, and that closing it declines. */
export function offeredIn(body: string | undefined): string[] {
  return readHiddenBlock(OFFER, body)?.ids ?? [];
}

export function emptiedBody(): string {
  return toMarkdown(paragraph('Docsteward closed this, because its fixes are no longer needed.'));
}

export function withoutDecline(body: string): string {
  return body.replace(toMarkdown(hiddenBlock(OFFER, { ids: offeredIn(body) })).trim(), '').trimStart();
}

export function pullLink({ number, url }: PullLink): Inline {
  return link(url, `pull request ${number}`);
}

/** What a plan leaves out, and how to get it. */
export function leftOut({ plan, waiting, declinedIn = [] }: FixReport): Blocks {
  return [
    waiting > 0 &&
      paragraph(
        `Not included, for lack of room: ${counted(waiting, 'more fix', 'more fixes')}. Ask again once these are in.`,
      ),
    declinedIn.length > 0 &&
      paragraph(
        `Not included: ${counted(plan.declined.length, 'fix', 'fixes')} that you declined by closing `,
        joined(declinedIn.slice(0, MAX_DECLINES_NAMED).map(pullLink)),
        ['. To take that back, add the ', FIX_LABEL_TEXT, ' label to the closed pull request.'],
      ),
  ];
}
