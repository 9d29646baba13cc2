import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule } from '../../engine/rule.js';
import type { FrontMatterFault } from '../../facts/types.js';
import type { Tree } from '../../repo/tree.js';
import { agentFileKind, kindIn } from '../../standing/agent-files.js';
import { isBrokenOnPurpose } from '../../standing/on-purpose.js';
import { isTemplate } from '../../standing/templates.js';
import { groupBy } from '../../util/collections.js';
import { repairBy } from './field-problem.js';

/** Agents document these keys with bare values that are no YAML: `globs: *.ts`, `argument-hint: [a] [b]`. */
const LOOSE_KEYS = ['globs', 'paths', 'applyTo', 'argument-hint'];

const EXAMPLES = /<example>|\b(Examples?|Context):/;
const MAX_UNCLEAR_FAULTS = 3;
const MIN_FOR_A_HABIT = 5;

export const frontmatterInvalid: Rule = {
  id: 'frontmatter-invalid',
  severity: 'error',
  description: 'The YAML or TOML front matter of a doc does not parse.',
  advice: 'Mend the line. Most often a value that holds a colon needs quotes.',
  example: '`title: Setup: part one`, which must be `title: "Setup: part one"`.',
  whenToDisable: 'For files that a template engine rewrites before their front matter is read.',
  runsIn: 'change',
  check: ({ project, docs, checked }) =>
    docs.flatMap((doc) => {
      const { frontMatter } = doc.facts;
      if (!frontMatter || isBrokenOnPurpose(doc.path) || (frontMatter.hasTemplateTags && isTemplate(doc.path)))
        return [];
      checked(doc.path);
      const faults = frontMatter.faults.filter((fault) => !isOwnDialect(doc, fault));
      if (faults.length === 0) return [];
      const problems = trusted(faults).map((fault) => toProblem(doc, fault));
      if (faults.every((fault) => project.derive(lenientKeys).has(keyOfHandle(fault)))) {
        return problems.map(({ repair: _repair, ...problem }): Problem => ({ ...problem, severity: 'notice' }));
      }
      return isTolerated(project.tree, doc, faults)
        ? problems.slice(0, 1).map((problem): Problem => ({ ...problem, severity: 'notice' }))
        : problems;
    }),
};

/** The keys to which many docs give a bare `@name`. Whatever reads them must take that. */
function lenientKeys({ docs }: Project): Set<string | undefined> {
  const keys = docs.flatMap(
    ({ facts }) => facts.frontMatter?.faults.flatMap((fault) => keyOfHandle(fault) ?? []) ?? [],
  );
  const usual = [...groupBy(keys, (key) => key)].filter(([, same]) => same.length >= MIN_FOR_A_HABIT);
  return new Set(usual.map(([key]) => key));
}

function keyOfHandle({ key, mend }: FrontMatterFault): string | undefined {
  return mend?.kind === 'quote' && mend.oldText.startsWith('@') ? key : undefined;
}

/** After text that runs on for lines, what looks like keys may be more of that text. */
function trusted(faults: readonly FrontMatterFault[]): FrontMatterFault[] {
  const firstUnclear = faults.findIndex(({ mend }) => !mend);
  if (firstUnclear < 0) return [...faults];
  const later = faults.slice(firstUnclear, firstUnclear + MAX_UNCLEAR_FAULTS);
  return [...faults.slice(0, firstUnclear), ...later.map(({ mend: _mend, ...fault }) => fault)];
}

/** Claude Code itself writes agents with bare examples in their description, and reads them. Only GitHub's preview fails. */
function isTolerated(tree: Tree, { path }: Doc, [first]: readonly FrontMatterFault[]): boolean {
  const isAboutExamples =
    first?.mend?.kind === 'quote'
      ? EXAMPLES.test(first.mend.oldText)
      : !first?.mend && /^(description|Context|user|assistant)$/.test(first?.key ?? '');
  return isAboutExamples && /^(agent|command)$/.test(kindIn(tree, path) ?? '') && !path.includes('.github/');
}

/** Cursor reads a rule's front matter line by line, and would take quotes for part of the value. */
function isOwnDialect({ path }: Doc, { key, mend }: FrontMatterFault): boolean {
  if (/\.mdc$/i.test(path) && mend?.kind === 'quote') return true;
  if (key === undefined || !LOOSE_KEYS.includes(key) || mend?.kind === 'drop') return false;
  return key === 'argument-hint' || /\.mdc$/i.test(path) || agentFileKind(path) === 'rule';
}

function toProblem({ path, facts }: Doc, { line, column, key, message, mend }: FrontMatterFault): Problem {
  const name = key === undefined ? 'front matter' : key;
  const language = facts.frontMatter?.format === 'toml' ? 'TOML' : 'YAML';
  // The library's words can hold a piece of the doc.
  const reason = message.replaceAll('`', "'").slice(0, 200);
  const isQuoting = mend?.kind === 'quote';
  const oneLine = isQuoting && !mend.oldText.includes('\n') ? mend : undefined;
  const edit = mend && { path, line: mend.line, column: mend.column, oldText: mend.oldText, newText: mend.newText };
  const words = isQuoting
    ? {
        summary: `Quote the value of ${quote(name)}`,
        proof: 'Without quotes it is not valid YAML. Its text is unchanged.',
      }
    : { summary: `Drop the second ${quote(name)}`, proof: 'It repeats the first one to the letter.' };
  return {
    path,
    line,
    column,
    target: oneLine?.oldText ?? name,
    key: name,
    message: `The front matter is not valid ${language}${key === undefined ? '' : ` at ${quote(key)}`}. ${reason}.`,
    suggestion: oneLine?.newText,
    repair: repairBy(edit, words),
  };
}
