import type { Audit, AuditFinding } from '../../../audit/audit.js';
import { groupBy } from '../../../util/collections.js';
import { evidenceLine, findingLine } from '../../plain-text.js';
import { fileUrl, type Place, placeName, type WebLinks } from '../../web-links.js';
import { localHint, ownersOf, resolvedCount, resolvedText } from '../wording.js';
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
  return html`<ol>${items}</ol>`;
}

/** Nothing when there is nothing to list. */
export function findingGroups({ findings, plan, since }: Audit, links: WebLinks | undefined): Content {
  const [fixable, byHand] = [
    findings.filter(({ remedy }) => remedy === 'fix'),
    findings.filter(({ remedy }) => remedy === 'person'),
  ];
  const byRule = (some: readonly AuditFinding[]): Content =>
    [...groupBy(some, ({ rule }) => rule)].map(
      ([rule, same]) => html`<h3>${rule} (${same.length})</h3><ul>${same.map((one) => findingItem(one, links))}</ul>`,
    );
  const offers = plan.offers.map(
    ({ id, path, summary, proof }) => html`<li><code>${id}</code> ${path}: ${messageHtml(`${summary}. ${proof}`)}</li>`,
  );
  const resolved = since?.resolved ?? [];
  const groups = [
    folded('Safe to fix', fixable.length, [html`<p>${messageHtml(localHint('fix'))}</p>`, byRule(fixable)]),
    folded('Needs approval', offers.length, html`<p>${messageHtml(localHint('approval'))}</p><ul>${offers}</ul>`),
    folded('Needs a person', byHand.length, byRule(byHand)),
    folded(
      'Resolved',
      resolvedCount(resolved),
      html`<ul>${resolved.map((one) => html`<li>${messageHtml(resolvedText(one))}</li>`)}</ul>`,
    ),
  ];
  return groups.some(Boolean) && groups;
}

function folded(title: string, count: number, content: Content): Content {
  return count > 0 && html`<details><summary>${title} (${count})</summary>${content}</details>`;
}

function findingItem(finding: AuditFinding, links: WebLinks | undefined): Content {
  const { severity, evidence = [], isNew } = finding;
  const text = messageHtml(findingLine(finding));
  const proof = evidence.map((one) => html`<br><span class="soft">${messageHtml(evidenceLine(one))}</span>`);
  return html`<li>${isNew && html`<b>New</b> `}<span class="${severity}">${severity}</span> ${placeLink(links, finding)}: ${text}${owners(finding.owners)}${proof}</li>\n`;
}

function owners(names: readonly string[]): Content {
  return names.length > 0 && ` (${names.join(', ')})`;
}
