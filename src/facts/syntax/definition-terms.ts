import type { Draft } from './draft.js';

/** The term above each `: definition`. */
export function extend(draft: Draft): void {
  const lines = draft.source.split('\n');
  const prose = draft.prose.split('\n');
  for (const [index, line] of prose.entries()) {
    if (!/^[ \t]*:[ \t]/.test(line)) continue;
    const term = (lines[index - 1]?.trim() || lines[index - 2]?.trim()) ?? '';
    if (term !== '' && term.length < 200) draft.labels.push(term.replace(/\]\([^)]*\)/g, ''));
  }
}
