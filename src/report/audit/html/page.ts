import { createHash } from 'node:crypto';
import type { Audit } from '../../../audit/audit.js';
import type { DocHealth } from '../../../audit/doc-health.js';
import { figure } from '../../../engine/finding.js';
import type { FileLoad } from '../../../rules/audit/context-load.js';
import { commitUrl, shortSha, type WebLinks } from '../../web-links.js';
import { contextText, findingCounts, headline, scopeText, scoreRows } from '../wording.js';
import { bar, toneOf, trendChart } from './charts.js';
import { otherGroups, placeLink, priorityList } from './findings.js';
import { docMap } from './map.js';
import { type Content, html, Markup, messageHtml } from './markup.js';
import { SCRIPT } from './script.js';
import { STYLE } from './style.js';

export interface PageParts {
  /** What was audited. */
  readonly name: string;
  readonly docs: readonly DocHealth[];
  readonly links: WebLinks | undefined;
  /** More sections, which follow the map. */
  readonly sections?: readonly { readonly title: string; readonly content: Content }[];
}

/** The audit as one page that loads nothing. */
export function auditPage(audit: Audit, { name, docs, links, sections = [] }: PageParts): string {
  const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const policy = `default-src 'none'; style-src ${hashOf(STYLE)}; script-src ${hashOf(SCRIPT)}`;
  const { commit, isCommitted } = audit.outcome.project.tree;
  const sha = commit && html`<code>${shortSha(commit)}</code>`;
  const state =
    commit &&
    html` · ${isCommitted ? 'commit' : 'working tree on'} ${links ? html`<a href="${commitUrl(links, commit)}">${sha}</a>` : sha}`;
  const insights = audit.insights.map(({ message }) => html`<li>${messageHtml(message)}</li>`);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Docs health of ${name}${commit && ` at ${shortSha(commit)}`}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<p class="soft"><b>${name}</b>${state} · ${audit.week}</p>
<h1>Docs health: ${headline(audit)}</h1>
<p class="soft">${findingCounts(audit)} ${messageHtml(scopeText(audit))}</p>
${audit.warnings.map((warning) => html`<p class="warning">${messageHtml(warning)}</p>`)}
<section class="parts">${scoreCards(audit)}</section>
${section('Do first', priorityList(audit, links))}
${section('Map', docMap(audit, docs, links))}
${sections.map(({ title, content }) => section(title, content))}
${section('Trend', trendChart(audit.record.trend))}
${section('Insights', insights.length > 0 && html`<ul>${insights}</ul>`)}
${section('Housekeeping', otherGroups(audit))}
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
    ({ name, score, change, weight, basis }) =>
      html`<div><div>${name}</div><b class="${toneOf(score)}">${score ?? '–'}</b> <span class="soft">${change}</span>${bar(score ?? 0, toneOf(score))}<p class="soft">${basis}${weight && `; ${weight} of the score`}</p></div>`,
  );
}

function contextBudget(audit: Audit, links: WebLinks | undefined): Content {
  const { always, onDemand, budget } = audit.context;
  const summary = contextText(audit);
  if (!summary) return false;
  const row =
    (loading: string, tone: string) =>
    ({ path, tokens }: FileLoad): Content =>
      html`<tr><td>${placeLink(links, { path })}</td><td>${loading}</td><td>${figure(tokens)}</td><td>${bar((100 * tokens) / budget, tone)}</td></tr>`;
  const rows = [always.map(row('always', 'accent')), onDemand.map(row('on demand', 'soft'))];
  return html`<p>${summary}</p><div class="scroll"><table><thead><tr><th>File</th><th>Loaded</th><th>Tokens</th><th>Share of the budget</th></tr></thead><tbody>${rows}</tbody></table></div>`;
}
