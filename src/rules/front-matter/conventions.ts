import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { foldKey } from '../../facts/front-matter/fields.js';
import { agentFileKind } from '../../standing/agent-files.js';
import { isAmongTests } from '../../standing/on-purpose.js';
import { isTemplate } from '../../standing/templates.js';
import { groupBy } from '../../util/collections.js';
import { folderOf } from '../../util/paths.js';

/** The keys that the docs directly in one folder are expected to have. */
export interface Convention {
  readonly folder: string;
  /** In the spelling and order that the docs use. */
  readonly required: readonly string[];
  /** For each key, how many of how many docs have it. */
  readonly shares: ReadonlyMap<string, readonly [have: number, of: number]>;
}

/** In a smaller folder, the odd doc is as often of another kind as it is at fault. */
const MIN_DOCS = 8;
/** One doc may always be the exception. */
const MIN_PERCENT = 95;
const MAX_KEYS = 30;

/** Keys that a tool reads as an exception or an option. However common one is, a doc that lacks it is not at fault. */
const OPTIONAL_KEYS = new Set(
  [
    'aliases alias redirect_from redirect_to redirects slug url permalink draft published archived deprecated',
    'link_title sidebar sidebar_label sidebar_title tag badge icon hide toc outline expiry_date publish_date params cssclasses',
    'argument-hint allowed-tools tools model color globs paths always_apply apply_to',
    'disable-model-invocation user-invocable agent assignees labels',
  ]
    .flatMap((line) => line.split(' '))
    .map(foldKey),
);

export function inferConventions({ docs }: Project): Convention[] {
  if (!docs.some(({ facts }) => facts.frontMatter)) return [];
  return [
    ...groupBy(
      docs.filter(({ standing }) => standing === 'living'),
      ({ path }) => folderOf(path),
    ),
  ]
    .filter(([, siblings]) => siblings.length >= MIN_DOCS)
    .map(([folder, siblings]) => conventionOf(folder, siblings))
    .filter(({ required }) => required.length > 0);
}

/** A folder's front page, templates, test files and instructions for agents are not of a kind with its other docs. */
export function followsConvention(path: string): boolean {
  const isApart = /(^|\/)(readme|index|summary|contributing|changelog|license|404|_[^/]*)(\.[\w-]+)?\.\w+$/i.test(path);
  return (
    !isApart &&
    !isTemplate(path) &&
    !(isAmongTests(path) && !/(^|\/)docs?\//.test(path)) &&
    agentFileKind(path) !== 'instructions'
  );
}

function conventionOf(folder: string, docs: readonly Doc[]): Convention {
  const followers = docs.filter(({ path }) => followsConvention(path)).length;
  const uses = docs.flatMap(
    ({ path, facts }) => facts.frontMatter?.fields.map(({ key, value }) => ({ path, key, value })) ?? [],
  );
  const shares = new Map<string, readonly [number, number]>();
  for (const [folded, same] of groupBy(uses, ({ key }) => foldKey(key))) {
    const paths = [...new Set(same.map(({ path }) => path))];
    const total = followers + paths.filter((path) => !followsConvention(path)).length;
    const isUsual = total - paths.length <= 1 || paths.length * 100 >= total * MIN_PERCENT;
    if (OPTIONAL_KEYS.has(folded) || total < MIN_DOCS || !isUsual) continue;
    if (same.filter(({ key, value }) => saysNothing(key, value)).length * 2 > same.length) continue;
    const [commonest] = [...groupBy(same, ({ key }) => key)].sort((left, right) => right[1].length - left[1].length);
    if (commonest && shares.size < MAX_KEYS) shares.set(commonest[0], [paths.length, total]);
  }
  return { folder, required: [...shares.keys()], shares };
}

/** A switch, a private note, or a blank that a template left. */
function saysNothing(key: string, value: unknown): boolean {
  const isBlank = value === null || value === '' || (Array.isArray(value) && value.length === 0);
  return isBlank || typeof value === 'boolean' || key.startsWith('_');
}
