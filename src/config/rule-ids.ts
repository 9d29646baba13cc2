import { closestWord } from '../util/similar.js';
import { UsageError } from '../util/usage-error.js';

export const RULE_IDS = [
  'broken-link',
  'broken-anchor',
  'undefined-reference',
  'broken-symlink',
  'stale-doc',
  'missing-path',
  'missing-command',
  'missing-agent-reference',
  'missing-symbol',
  'version-mismatch',
  'shifted-lines',
  'deprecated-symbol',
  'incomplete-list',
  'missing-script',
  'fragile-path',
  'banned-pattern',
  'frontmatter-invalid',
  'frontmatter-schema',
  'dead-url',
  'config-invalid',
  'review-overdue',
  'outdated-date',
  'orphan-doc',
  'one-way-link',
  'inconsistent-term',
  'dormant-plan',
  'undocumented-code',
  'dead-doc',
  'missing-doc',
  'outdated-index',
  'context-budget',
  'stale-diagram',
  'old-todo',
  'architecture-clutter',
  'idle-skill',
  'duplicate-doc',
  'unused-file',
  'doc-limit',
] as const;

export type RuleId = (typeof RULE_IDS)[number];

/** From the gravest down. */
export const SEVERITIES = ['error', 'warning', 'notice'] as const;

export type Severity = (typeof SEVERITIES)[number];

export function isRuleId(text: string): text is RuleId {
  return RULE_IDS.some((id) => id === text);
}

export function requireRuleId(name: string): RuleId {
  if (isRuleId(name)) return name;
  const guess = closestWord(name, RULE_IDS);
  const hint = guess ? `Did you mean ${guess}?` : '`docsteward explain` lists them all.';
  throw new UsageError(`No rule is named ${name}. ${hint}`);
}
