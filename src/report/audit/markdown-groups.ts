import type { ListItem } from 'mdast';
import type { Audit, AuditFinding } from '../../audit/audit.js';
import { counted } from '../../engine/finding.js';
import type { Verdict } from '../../fix/archive/verdict.js';
import type { Fix } from '../../fix/fix.js';
import { groupBy } from '../../util/collections.js';
import { type Blocks, details, heading, item, list, paragraph } from '../markdown/blocks.js';
import { commitLink, evidenceText, fileLink, findingText } from '../markdown/findings.js';
import { checkbox } from '../markdown/hidden.js';
import { code, type Inline, joined, message, strong } from '../markdown/inline.js';
import { furtherEvidence } from '../plain-text.js';
import { shortSha, type WebLinks } from '../web-links.js';
import { GROUPS, resolvedCount, resolvedText, verdictText } from './wording.js';

export interface MarkdownOptions {
  readonly links: WebLinks | undefined;
  /** A sentence each, for the place where the report is read. */
  readonly howToFix: Inline;
  readonly howToApprove: Inline;
  /** Set where ticks are read, so that jobs can be set aside. */
  readonly howToChoose?: Inline;
  readonly footer?: Inline;
  /** Ids of the approvals that people have ticked. */
  readonly ticked?: ReadonlySet<string>;
  readonly maxBytes?: number;
}

const MAX_RESOLVED = 30;
const MAX_COMMITS = 3;

/** The folded groups, with `shown` lines among them. */
export function groupSections(audit: Audit, shown: number, options: MarkdownOptions): Blocks {
  const { offers, verdicts } = audit.plan;
  const isTicked = ({ id }: Fix): boolean => options.ticked?.has(id) === true;
  const listed = audit.findings.filter(({ remedy }) => remedy !== 'approval');
  const byRule = groupBy(listed, ({ remedy, rule }) => `${remedy} ${rule}`);
  // A ticked box is never cut: the tick would be lost.
  const chosen = takeInTurns<AuditFinding | Fix | Verdict>(
    [offers.filter((one) => !isTicked(one)), ...byRule.values(), verdicts],
    shown,
  );
  const sections = GROUPS.map(([remedy, title]) => {
    const findings = audit.findings.filter((finding) => finding.remedy === remedy);
    if (remedy === 'approval') {
      const kept = offers.filter((offer) => isTicked(offer) || chosen.has(offer));
      return offers.length > 0 && details(`${title} (${offers.length})`, approvals(audit, kept, options));
    }
    const rules = [...groupBy(findings, ({ rule }) => rule).values()].map((same) =>
      ruleSection(audit, same, chosen, options),
    );
    const how = remedy === 'fix' && paragraph(options.howToFix);
    return findings.length > 0 && details(`${title} (${findings.length})`, how, rules);
  });
  const finished = verdicts.filter((one) => chosen.has(one)).map((one) => item(message(verdictText(one))));
  const resolved = audit.since?.resolved ?? [];
  const lines = resolved.slice(0, MAX_RESOLVED).map((one) => item(message(resolvedText(one))));
  const cut = resolvedCount(resolved.slice(MAX_RESOLVED));
  return [
    sections.some(Boolean) && heading(3, 'Findings'),
    sections,
    verdicts.length > 0 &&
      details(`Finished work (${verdicts.length})`, list([...finished, ...andMore(verdicts.length - finished.length)])),
    resolved.length > 0 && details(`Resolved (${resolvedCount(resolved)})`, list([...lines, ...andMore(cut)])),
  ];
}

/** As code, so that nobody is notified. */
export function ownerNames(owners: readonly string[]): Inline {
  return owners.length > 0 && [owners.length > 1 ? ' Owners: ' : ' Owner: ', joined(owners.map(code)), '.'];
}

/** One from each group in turn, so that a rule with thousands of findings leaves room for the others. */
function takeInTurns<Value>(groups: readonly (readonly Value[])[], count: number): Set<Value> {
  const turns = groups.flatMap((group) => group.slice(0, count).map((value, turn) => ({ value, turn })));
  return new Set(
    turns
      .sort((left, right) => left.turn - right.turn)
      .slice(0, count)
      .map(({ value }) => value),
  );
}

function ruleSection(
  audit: Audit,
  findings: readonly AuditFinding[],
  chosen: ReadonlySet<unknown>,
  { links }: MarkdownOptions,
): Blocks {
  const rule = audit.rules.find(({ id }) => id === findings[0]?.rule);
  if (!rule) return undefined;
  const lines = findings.filter((finding) => chosen.has(finding)).map((finding) => findingItem(finding, links));
  const cut = andMore(findings.length - lines.length, [
    ': ',
    code(`docsteward audit --only ${rule.id}`),
    ' lists them.',
  ]);
  const advice = findings[0]?.remedy === 'person' && [' ', message(rule.advice)];
  return [paragraph(strong(rule.id), ` (${findings.length}).`, advice), list([...lines, ...cut])];
}

function findingItem(finding: AuditFinding, links: WebLinks | undefined): ListItem {
  const { isNew, owners } = finding;
  const line = [isNew && [strong('New'), ' '], fileLink(links, finding), ': ', findingText(finding, links)];
  const proof = proofOf(finding, links);
  return item([line, proof && [' ', proof, '.'], ownerNames(owners)]);
}

/** As much of the evidence as suits one line, and the message has not given. */
function proofOf(finding: AuditFinding, links: WebLinks | undefined): Inline {
  const evidence = furtherEvidence(finding);
  const commits = evidence.flatMap(({ commit }) => commit ?? []).slice(0, MAX_COMMITS);
  if (commits.length > 1) return ['Commits: ', joined(commits.map((commit) => commitLink(links, commit)))];
  const [first] = evidence;
  const isLinked = first?.commit !== undefined && finding.message.includes(shortSha(first.commit));
  return first && (isLinked ? message(first.message) : evidenceText(links, first));
}

function approvals({ plan, findings }: Audit, offers: readonly Fix[], options: MarkdownOptions): Blocks {
  const byFingerprint = new Map(findings.map((finding) => [finding.fingerprint, finding]));
  const boxes = offers.map((offer) => {
    const { id, path, summary, proof, fingerprints } = offer;
    const finding = byFingerprint.get(fingerprints[0] ?? '');
    const place = offer.rule === 'missing-doc' ? code(path) : fileLink(options.links, { path });
    const text = [message(summary), '. ', message(proof), ownerNames(finding?.owners ?? [])];
    return checkbox(id, options.ticked?.has(id) === true, [
      code(id),
      ' ',
      finding?.isNew && [strong('New'), ' '],
      place,
      ': ',
      text,
    ]);
  });
  return [paragraph(options.howToApprove), list([...boxes, ...andMore(plan.offers.length - boxes.length)])];
}

function andMore(count: number, ending: Inline = '.'): ListItem[] {
  return count > 0 ? [item([`… and ${counted(count, 'more', 'more')}, left out for size`, ending])] : [];
}
