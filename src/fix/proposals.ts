import { isDeepStrictEqual } from 'node:util';
import type { Document } from 'yaml';
import { CONFIG_PATHS, findConfigFile } from '../config/settings.js';
import { quote } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import type { FileChange } from '../repo/repository.js';
import { blobSha, FILE_MODE } from '../repo/tree.js';
import { isObject } from '../util/collections.js';
import type { Fix } from './fix.js';
import type { Plan } from './plan.js';
import type { PlanOptions } from './planner.js';
import { canChange, canCreate } from './writable.js';

/** A rule that the audit has learned, as an edit to the config. */
export type Proposal = readonly [kind: keyof typeof KINDS, ...subjects: string[]];

interface Edit {
  readonly key: string;
  /** Joins the key's list, or its map. */
  readonly addition: readonly unknown[] | Readonly<Record<string, unknown>>;
  readonly summary: string;
}

const KINDS = {
  ignore: (folder = ''): Edit => ({
    key: 'ignore',
    addition: [folder],
    summary: `Stop checking ${quote(`${folder}/`)}: add it to \`ignore\``,
  }),
  records: (folder = ''): Edit => ({
    key: 'records',
    addition: [folder],
    summary: `Treat the docs in ${quote(`${folder}/`)} as past work: add it to \`records\``,
  }),
  off: (rule = ''): Edit => ({ key: 'rules', addition: { [rule]: 'off' }, summary: `Turn ${quote(rule)} off` }),
  banned: (pattern = '', replacement = ''): Edit => ({
    key: 'banned',
    addition: [{ pattern, replacement }],
    summary: `Stop ${quote(pattern)} wherever it is written: add it to \`banned\`, with ${quote(replacement)} in its place`,
  }),
  automatic: (): Edit => ({
    key: 'fix',
    addition: { automatic: true },
    summary: 'Open the fix pull request after each audit, unasked: set `fix.automatic`',
  }),
};

/** The offer of a proposal. `undefined` when the config has it already, or cannot take it. */
export async function proposalFix(project: Project, proposal: Proposal, reason: string): Promise<Fix | undefined> {
  const file = await readConfigFile(project);
  const isPossible = file && (await edited(file.text, editOf(proposal))) !== undefined;
  return isPossible ? toFix(file.path, proposal, reason) : undefined;
}

/** A plan with the approved proposals added. */
export async function withProposals(project: Project, plan: Plan, options: PlanOptions): Promise<Plan> {
  const proposals = options.base ? [] : [...(options.approved ?? [])].sort().flatMap(proposalIn);
  const file = proposals.length > 0 && (await readConfigFile(project));
  if (!file || plan.changes.some(({ path }) => path === file.path)) return plan;
  const { path, before } = file;
  const [fixes, declined] = [[...plan.fixes], [...plan.declined]];
  let { text } = file;
  for (const proposal of proposals) {
    const fix = toFix(path, proposal, 'The audit proposed it, and it was approved.');
    const next = await edited(text, editOf(proposal));
    if (next === undefined) continue;
    if (options.declined?.has(fix.id)) declined.push(fix);
    else {
      fixes.push(fix);
      text = next;
    }
  }
  if (text === file.text) return { ...plan, declined };
  const bytes = Buffer.from(text);
  const after = { path, mode: before?.mode ?? FILE_MODE, sha: blobSha(bytes), bytes };
  const change: FileChange = { status: before ? 'modified' : 'added', path, before, after };
  return { ...plan, fixes, declined, changes: [change, ...plan.changes] };
}

/** The id spells the whole edit, so an approval needs nothing that the audit kept. */
function toFix(path: string, proposal: Proposal, proof: string): Fix {
  const [kind, ...subjects] = proposal;
  const id = ['rule', kind, ...subjects.map((subject) => Buffer.from(subject).toString('hex'))].join('_');
  return { id, rule: 'config', path, line: 1, fingerprints: [], summary: editOf(proposal).summary, proof };
}

function proposalIn(id: string): Proposal[] {
  const [prefix, kind = '', ...subjects] = id.split('_');
  if (prefix !== 'rule' || !Object.hasOwn(KINDS, kind)) return [];
  return [[kind as Proposal[0], ...subjects.map((subject) => Buffer.from(subject, 'hex').toString())]];
}

function editOf([kind, ...subjects]: Proposal): Edit {
  return KINDS[kind](...subjects);
}

async function readConfigFile({
  tree,
  workspace,
}: Project): Promise<(Pick<FileChange, 'path' | 'before'> & { text: string }) | undefined> {
  const entry = findConfigFile(tree);
  if (!entry) return canCreate(tree, CONFIG_PATHS[0]) ? { path: CONFIG_PATHS[0], text: '' } : undefined;
  const bytes = canChange(tree, entry.path) ? await workspace.repository.read(entry) : undefined;
  const text = Buffer.from(bytes ?? []).toString();
  return bytes && Buffer.from(text).equals(bytes) ? { path: entry.path, before: { ...entry, bytes }, text } : undefined;
}

/** Rewrites one key, and leaves every other line as it is. The result must read as intended, and be a sound config. */
async function edited(text: string, { key, addition }: Edit): Promise<string | undefined> {
  const [yaml, { parseConfig }] = await Promise.all([import('yaml'), import('../config/parse-config.js')]);
  if (parseConfig(text).faults.length > 0) return undefined;
  const document = yaml.parseDocument(text);
  const data: Record<string, unknown> = document.toJS() ?? {};
  const [old, items] = [data[key], [data[key] ?? []].flat()];
  const wanted = Array.isArray(addition)
    ? [...items, ...addition.filter((added) => !items.some((item) => isDeepStrictEqual(item, added)))]
    : { ...(isObject(old) && old), ...addition };
  if (isDeepStrictEqual(wanted, Array.isArray(addition) ? items : old)) return undefined;

  const pairs = yaml.isMap(document.contents) ? document.contents.items : [];
  const pair = pairs.find((one) => yaml.isScalar(one.key) && one.key.value === key);
  const [start = text.length, stop = text.length] = [pair?.key.range[0], (pair?.value ?? pair?.key)?.range[2]];
  // A key with no value ends before its line does.
  const end = stop + (text[stop - 1] === '\n' ? 0 : (/^.*\r?\n/.exec(text.slice(stop))?.[0].length ?? 0));
  const part: Document = yaml.parseDocument(text.slice(start, end));
  if (part.errors.length > 0) return undefined;
  if (Array.isArray(old) && Array.isArray(addition))
    for (const item of addition) part.addIn([key], part.createNode(item));
  else if (isObject(old)) for (const [name, value] of Object.entries(addition)) part.setIn([key, name], value);
  else part.set(key, wanted);
  const opening = start > 0 && text[start - 1] !== '\n' ? '\n' : '';
  const written = opening + part.toString({ lineWidth: 0, flowCollectionPadding: false });
  const result =
    text.slice(0, start) + written.replace(/\r?\n/g, text.includes('\r\n') ? '\r\n' : '\n') + text.slice(end);
  return parseConfig(result).faults.length === 0 && isDeepStrictEqual(yaml.parse(result), { ...data, [key]: wanted })
    ? result
    : undefined;
}
