import type { Audit } from '../../../audit/audit.js';
import type { DocHealth } from '../../../audit/doc-health.js';
import { SEVERITIES } from '../../../config/rule-ids.js';
import { countOf } from '../../counts.js';
import type { WebLinks } from '../../web-links.js';
import { FAIR_FROM, GOOD_FROM } from '../wording.js';
import { toneOf } from './charts.js';
import { findingGroups, placeLink } from './findings.js';
import { type Content, html } from './markup.js';

const COLUMNS = ['Doc', 'Health', 'Errors', 'Warnings', 'Notices', 'Last edit', 'Links in', 'Links out', 'Tokens'];
const KEY = [
  ['good', `${GOOD_FROM} or more`],
  ['fair', `${FAIR_FROM} to ${GOOD_FROM - 1}`],
  ['poor', `under ${FAIR_FROM}`],
  ['none', 'not scored'],
];

/** The findings and the table of docs. The script draws the map from them, and narrows all three together. */
export function docMap(audit: Audit, docs: readonly DocHealth[], links: WebLinks | undefined): Content {
  const rules = [...new Set(audit.findings.map(({ rule }) => rule))].sort();
  const severities = SEVERITIES.filter((severity) => countOf(audit.findings, severity) > 0);
  const standings = [...new Set(docs.map(({ doc }) => doc.standing))];
  const key = KEY.map(([tone, range]) => html`<span><i class="fill-${tone}"></i>${range}</span> `);
  return html`<div id="explorer" hidden>
<div class="filters"><input id="text" type="search" placeholder="Filter by path" aria-label="Path">${choice('severity', severities)}${choice('rule', rules)}${choice('standing', standings)}</div>
<nav id="trail" aria-label="Folder"></nav>
<div id="map"></div>
<p id="key" class="key soft">Size is the number of docs. Colour is health: ${key}</p>
<p id="about" hidden></p>
</div>
${findingGroups(audit, links)}
<details id="table"><summary>Docs (<span>${docs.length}</span>)</summary>${docTable(audit, docs, links)}</details>`;
}

function choice(name: string, options: readonly string[]): Content {
  return html`<select id="${name}" aria-label="${name}"><option value="">Any ${name}</option>${options.map((option) => html`<option>${option}</option>`)}</select>`;
}

function docTable({ readership }: Audit, docs: readonly DocHealth[], links: WebLinks | undefined): Content {
  const headers = COLUMNS.map((name) => html`<th><button>${name}</button></th>`);
  const rows = docs.map(({ doc, health, harm, findings, edited, linkedFrom, linksTo, tokens }) => {
    const { path, standing, reason } = doc;
    const counts = SEVERITIES.map((severity) => {
      const count = countOf(findings, severity);
      return html`<td class="${count > 0 ? severity : 'soft'}">${count}</td>`;
    });
    const cells = [edited, linkedFrom.length, linksTo.length, tokens].map((value) => html`<td>${value}</td>`);
    const isLiving = standing === 'living';
    const data = html`data-path="${path}" data-standing="${standing}" data-reason="${!isLiving && reason}" data-harm="${harm.toFixed(3)}" data-readers="${isLiving ? readership(path).toFixed(2) : 0}"`;
    return html`<tr ${data}><td>${placeLink(links, { path })}</td><td class="${toneOf(isLiving ? health : null)}">${isLiving ? health : standing}</td>${counts}${cells}</tr>\n`;
  });
  return html`<div class="scroll"><table id="docs"><thead><tr>${headers}</tr></thead><tbody>${rows}</tbody></table></div>`;
}
