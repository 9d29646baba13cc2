import type { Audit, AuditFinding } from '../../../audit/audit.js';
import type { Fix } from '../../../fix/fix.js';
import { evidenceLine, findingLine } from '../../plain-text.js';
import { fileUrl, type Place, placeName, type WebLinks } from '../../web-links.js';
import { GROUPS, localHint, NOTHING_PRESSING, ownersOf, resolvedCount, resolvedText, verdictText } from '../wording.js';
import { type Content, html, messageHtml } from './markup.js';

export function placeLink(links: WebLinks | undefined, place: Place): Content {
  return links ? html`<a href="${fileUrl(links, place)}">${placeName(place)}</a>` : placeName(place);
}

export function priorityList({ priorities }: Audit, links: WebLinks | undefined): Content {
  const items = priorities.map(({ title, remedy, findings }) => {
    const [first] = findings;
    const detail =
      remedy === 'person'
        ? first && [placeLink(links, first), ': ', messageHtml(first.message), owners(ownersOf(findings))]
        : messageHtml(localHint(remedy));
    return html`<li><b>${messageHtml(title)}</b><br><span class="soft">${detail}</span></li>`;
  });
  return items.length > 0 ? html`<ol>${items}</ol>` : html`<p>${NOTHING_PRESSING}</p>`;
}

/** Each finding carries what the page's filters ask about. */
export function findingGroups({ findings, plan }: Audit, links: WebLinks | undefined): Content {
  const offerFor = new Map(plan.offers.flatMap((offer) => offer.fingerprints.map((one) => [one, offer])));
  const groups = GROUPS.map(([remedy, title]) => {
    const own = findings.filter((finding) => finding.remedy === remedy);
    const items = own.map((finding) =>
      findingItem(finding, remedy === 'approval' ? offerFor.get(finding.fingerprint) : undefined, links),
    );
    const hint = remedy !== 'person' && html`<p>${messageHtml(localHint(remedy))}</p>`;
    return folded(remedy === 'fix' ? 'Safe to fix' : title, own.length, html`${hint}<ul>${items}</ul>`);
  });
  return html`<div id="findings">${groups}<p id="no-findings" class="soft"${findings.length > 0 && html` hidden`}>No findings here.</p></div>`;
}

/** What waits for approval without being a finding, finished work, and what was resolved. Nothing when there is none. */
export function otherGroups({ plan, proposals, since }: Audit): Content {
  const offers = [...proposals, ...plan.offers.filter(({ fingerprints }) => fingerprints.length === 0)];
  const resolved = since?.resolved ?? [];
  const groups = [
    folded(
      'Offered for approval',
      offers.length,
      html`<p>${messageHtml(localHint('approval'))}</p><ul>${offers.map((offer) => html`<li>${offerText(offer)}</li>`)}</ul>`,
    ),
    folded(
      'Finished work',
      plan.verdicts.length,
      html`<ul>${plan.verdicts.map((one) => html`<li>${messageHtml(verdictText(one))}</li>`)}</ul>`,
    ),
    folded(
      'Resolved',
      resolvedCount(resolved),
      html`<ul>${resolved.map((one) => html`<li>${messageHtml(resolvedText(one))}</li>`)}</ul>`,
    ),
  ];
  return groups.some(Boolean) && groups;
}

function offerText({ id, summary, proof }: Fix): Content {
  return html`<code>${id}</code> ${messageHtml(`${summary}. ${proof}`)}`;
}

function folded(title: string, count: number, content: Content): Content {
  return count > 0 && html`<details><summary>${title} (<span>${count}</span>)</summary>${content}</details>`;
}

function findingItem(finding: AuditFinding, offer: Fix | undefined, links: WebLinks | undefined): Content {
  const { path, rule, severity, evidence = [], isNew } = finding;
  const notes = [...evidence.map((one) => messageHtml(evidenceLine(one))), ...(offer ? [offerText(offer)] : [])];
  const marks = html`${isNew && html`<b>New</b> `}<span class="${severity}">${severity}</span>`;
  const text = [placeLink(links, finding), ': ', messageHtml(findingLine(finding)), owners(finding.owners)];
  return html`<li data-path="${path}" data-rule="${rule}" data-severity="${severity}">${marks} ${text} <span class="soft">${rule}</span>${notes.map((note) => html`<br><span class="soft">${note}</span>`)}</li>\n`;
}

function owners(names: readonly string[]): Content {
  return names.length > 0 && ` (${names.join(', ')})`;
}
