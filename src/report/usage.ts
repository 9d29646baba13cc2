import { counted, figure } from '../engine/finding.js';
import type { Usage } from '../usage/usage.js';
import { type Content, html } from './audit/html/markup.js';
import { heading, paragraph, table, toMarkdown } from './markdown/blocks.js';
import { code } from './markdown/inline.js';
import { printable } from './printable.js';
import type { Colors } from './terminal/style.js';

/** Its first column holds paths. */
interface Table {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const TITLE = 'Usage by coding agents';
const MAX_ROWS = 15;
const MAX_ROWS_ON_PAGE = 200;

export function usageAsText(usage: Usage, colors: Colors): string {
  const tables = tablesOf(usage, MAX_ROWS).map(({ head, rows }) => {
    const cells = [head, ...rows].map((row) => row.map(printable));
    const widths = head.map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0)));
    const lines = cells.map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    );
    return lines.map((line, index) => `  ${index === 0 ? colors.dim(line) : line}\n`).join('');
  });
  return [`\n${colors.bold(TITLE)}\n  ${summaryOf(usage)}\n`, ...tables].join('\n');
}

export function usageAsMarkdown(usage: Usage): string {
  const tables = tablesOf(usage, MAX_ROWS).map(({ head, rows }) =>
    table(
      [...head],
      rows.map(([first = '', ...rest]) => [code(first), ...rest]),
    ),
  );
  return `\n${toMarkdown(heading(2, TITLE), paragraph(summaryOf(usage)), tables)}`;
}

export function usageSection(usage: Usage): { title: string; content: Content } {
  const tables = tablesOf(usage, MAX_ROWS_ON_PAGE).map(({ head, rows }) => {
    const body = rows.map(
      ([first, ...rest]) => html`<tr><td><code>${first}</code></td>${rest.map((cell) => html`<td>${cell}</td>`)}</tr>`,
    );
    return html`<div class="scroll"><table><thead><tr>${head.map((cell) => html`<th>${cell}</th>`)}</tr></thead><tbody>${body}</tbody></table></div>`;
  });
  return { title: TITLE, content: html`<p>${summaryOf(usage)}</p>${tables}` };
}

function summaryOf({ sessions, docs, skippedLines }: Usage): string {
  const skipped = skippedLines > 0 ? ` Skipped ${counted(skippedLines, 'line')} that could not be read.` : '';
  if (sessions === 0) return `No session in the transcripts worked on this repository.${skipped}`;
  const tokens = figure(docs.reduce((sum, doc) => sum + doc.tokens, 0));
  return `${counted(sessions, 'session')} read ${counted(docs.length, 'doc or skill', 'docs and skills')}, at a cost of about ${tokens} tokens.${skipped}`;
}

function tablesOf({ docs, always, together, neverRead }: Usage, most: number): Table[] {
  const tables: Table[] = [
    {
      head: ['Read while it had findings', 'Times', 'Today'],
      rows: docs
        .filter((doc) => doc.readsWithFindings > 0)
        .map((doc) => [doc.path, figure(doc.readsWithFindings), doc.hasFindings ? 'still has some' : 'mended']),
    },
    {
      head: ['Read', 'Times', 'Sessions', 'Tokens'],
      rows: docs.map((doc) => [doc.path, ...[doc.reads, doc.sessions, doc.tokens].map(figure)]),
    },
    { head: ['Loaded in every session', 'Tokens'], rows: always.map(({ path, tokens }) => [path, figure(tokens)]) },
    {
      head: ['Read together', 'Sessions'],
      rows: together.map(({ paths, sessions }) => [paths.join(' + '), figure(sessions)]),
    },
    { head: ['Never read'], rows: neverRead.map((path) => [path]) },
  ];
  return tables
    .filter(({ rows }) => rows.length > 0)
    .map(({ head: [title = '', ...head], rows }) => ({
      head: [rows.length > most ? `${title} (${most} of ${figure(rows.length)})` : title, ...head],
      rows: rows.slice(0, most),
    }));
}
