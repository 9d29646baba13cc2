import { createHash } from 'node:crypto';
import type { Audit } from '../../../audit/audit.js';
import type { DocHealth } from '../../../audit/doc-health.js';
import { SEVERITIES } from '../../../config/rule-ids.js';
import { figure } from '../../../engine/finding.js';
import type { FileLoad } from '../../../rules/audit/context-load.js';
import { countOf, coverageOf } from '../../counts.js';
import type { WebLinks } from '../../web-links.js';
import { contextText, findingCounts, headline, scoreRows } from '../wording.js';
import { SCRIPT, STYLE } from './assets.js';
import { bar, toneOf, trendChart } from './charts.js';
import { findingGroups, placeLink, priorityList } from './findings.js';
import { referenceGraph } from './graph.js';
import { type Content, html, Markup, messageHtml } from './markup.js';

export interface PageParts {
  /** What was audited. */
  readonly name: string;
  readonly docs: readonly DocHealth[];
  readonly links: WebLinks | undefined;
}

const COLUMNS = ['Doc', 'Health', 'Errors', 'Warnings', 'Notices', 'Last edit', 'Links in', 'Links out', 'Tokens'];

/** The audit as one page that loads nothing. */
export function auditPage(audit: Audit, { name, docs, links }: PageParts): string {
  const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const policy = `default-src 'none'; style-src ${hashOf(STYLE)}; script-src ${hashOf(SCRIPT)}`;
  const insights = audit.insights.map(({ message }) => html`<li>${messageHtml(message)}</li>`);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Docs health of ${name}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<p class="soft">${name} · ${audit.week}</p>
<h1>Docs health: ${headline(audit)}</h1>
<p class="soft">${findingCounts(audit)} ${coverageOf(audit.outcome)}</p>
${audit.warnings.map((warning) => html`<p class="warning">${messageHtml(warning)}</p>`)}
<section class="parts">${scoreCards(audit)}</section>
${section('Do first', audit.priorities.length > 0 && priorityList(audit, links))}
${section('Trend', trendChart(audit.record.trend))}
${section('Insights', insights.length > 0 && html`<ul>${insights}</ul>`)}
${section('Findings', findingGroups(audit, links))}
${section('Docs', docs.length > 0 && docTable(docs, links))}
${section('Reference graph', docs.length > 1 && referenceGraph(docs))}
${section('Context budget', contextBudget(audit, links))}
<script>${new Markup(SCRIPT)}</script>
</body>
</html>
`.source;
}

function section(title: string, content: Content): Content {
  return content && html`<section><h2>${title}</h2>${content}</section>`;
}

function scoreCards(audit: Audit): Content {
  return scoreRows(audit).map(
    ({ name, score, change, basis }) =>
      html`<div><div>${name}</div><b class="${toneOf(score)}">${score ?? '–'}</b> <span class="soft">${change}</span>${bar(score ?? 0, toneOf(score))}<p class="soft">${basis}</p></div>`,
  );
}

function docTable(docs: readonly DocHealth[], links: WebLinks | undefined): Content {
  const headers = COLUMNS.map(
    (name) => html`<th${name === 'Health' && html` aria-sort="ascending"`}><button>${name}</button></th>`,
  );
  const rows = docs.map(({ doc, health, findings, edited, linkedFrom, linksTo, tokens }) => {
    const counts = SEVERITIES.map((severity) => {
      const count = countOf(findings, severity);
      return html`<td class="${count > 0 ? severity : 'soft'}">${count}</td>`;
    });
    const cells = [edited, linkedFrom.length, linksTo.length, tokens].map((value) => html`<td>${value}</td>`);
    const record = doc.standing === 'record' && html` <span class="soft">record</span>`;
    return html`<tr><td>${placeLink(links, { path: doc.path })}${record}</td><td class="${toneOf(health)}">${health}</td>${counts}${cells}</tr>\n`;
  });
  return html`<div class="scroll"><table id="docs"><thead><tr>${headers}</tr></thead><tbody>${rows}</tbody></table></div>`;
}

function contextBudget(audit: Audit, links: WebLinks | undefined): Content {
  const { always, onDemand, budget } = audit.context;
  const summary = contextText(audit);
  if (!summary) return html`<p class="soft">This repository has no agent files.</p>`;
  const row =
    (loading: string, tone: string) =>
    ({ path, tokens }: FileLoad): Content =>
      html`<tr><td>${placeLink(links, { path })}</td><td>${loading}</td><td>${figure(tokens)}</td><td>${bar((100 * tokens) / budget, tone)}</td></tr>`;
  const rows = [always.map(row('always', 'accent')), onDemand.map(row('on demand', 'soft'))];
  return html`<p>${summary}</p><div class="scroll"><table><thead><tr><th>File</th><th>Loaded</th><th>Tokens</th><th>Share of the budget</th></tr></thead><tbody>${rows}</tbody></table></div>`;
}
