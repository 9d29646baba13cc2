import { type Definition, foldName } from '../../code/definition.js';
import { findDefinitions } from '../../code/find-definitions.js';
import { mayBeInherited } from '../../code/inheritance.js';
import { anyLost, compareWhere, definesThat, revisionsOf } from '../../code/revisions.js';
import { findHolders } from '../../code/search.js';
import { isOwnSource, isTest } from '../../code/source-files.js';
import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { RuleContext } from '../../engine/rule.js';
import { positionsIn } from '../../facts/claims/excerpt.js';
import { isDistinctive } from '../../facts/claims/names.js';
import { docsToJudge } from '../../history/latest-change.js';
import { groupBy } from '../../util/collections.js';
import type { Contradiction } from './contradiction.js';
import { manifestKeys, packageNames } from './packages.js';

const IS_MEMBER = /^(function|type|value|member)$/;
const MEMBER = /(?<![\w./@-])([A-Za-z]\w+)(?:\.|::|#)([A-Za-z_]\w{2,})(?![\w/-]|\.[a-z]{2,4}\b(?!\())/g;

/** `package.member` and `Type.member`, where the word may live on with other meanings. */
export async function lostMembers(context: RuleContext): Promise<Contradiction[]> {
  const { project } = context;
  const revisions = (await revisionsOf(context)).filter(({ before }) => isOwnSource(project, before));
  if (!(await anyLost(project, revisions, 'undeclared'))) return [];
  const packages = new Set(
    packageNames(await project.derive(manifestKeys)).map((name) =>
      foldName(name.replace(/\/v\d+$/, '').replace(/.*\//, '')),
    ),
  );
  const claims = docsToJudge(context, () => true)
    .flatMap(membersIn)
    .filter(({ owner }) => /^[A-Z]/.test(owner) || packages.has(foldName(owner)));
  const byName = groupBy(claims, ({ name }) => name);
  const owners = await findHolders(
    project,
    revisions.map(({ before }) => before),
    new Set(claims.map(({ owner }) => owner)),
  );
  type Claim = (typeof claims)[number];
  const isMember = ({ name, owner, isExported, isLocal, kind }: Definition, claim: Claim): boolean =>
    name === claim.name &&
    !isLocal &&
    kind !== 'string' &&
    (owner === claim.owner || (isExported === true && !owner && packages.has(foldName(claim.owner))));
  const files = await compareWhere(project, revisions, ({ undeclared }, { before }) =>
    undeclared.filter((name) =>
      byName.get(name)?.some(({ owner }) => packages.has(foldName(owner)) || owners.get(owner)?.includes(before)),
    ),
  );
  const found = files.flatMap((file) => {
    const kept = new Set(file.now.filter(({ isLocal }) => !isLocal).map(({ name }) => name));
    return file.old
      .filter(({ name }) => !kept.has(name))
      .flatMap((old) =>
        (byName.get(old.name) ?? []).filter((claim) => isMember(old, claim)).map((claim) => ({ claim, file })),
      );
  });
  if (found.length === 0) return [];
  const now = await findDefinitions(
    project,
    found.map(({ claim }) => claim.name),
  );
  const areInherited = await Promise.all(
    found.map(({ claim, file }) => mayBeInherited(project, file.before, claim.name)),
  );
  return found
    .filter(({ claim }, at) => {
      if (areInherited[at]) return false;
      const { definitions = [], isComplete } = now.get(claim.name) ?? {};
      // Another type may pass the member on, code may look it up by its name, and a module is a member of its package.
      const isKept = definitions.some(
        ({ kind, isLocal, owner, path }) =>
          owner === claim.owner ||
          (!isTest(path) && (kind === 'string' ? isDistinctive(claim.name) : !isLocal && IS_MEMBER.test(kind))),
      );
      return isComplete && !isKept && ![claim.name, `${claim.name}.py`].some((name) => project.tree.hasName(name));
    })
    .map(({ claim, file }) => ({
      doc: claim.doc,
      excerpt: claim,
      key: claim.name,
      revision: file,
      holds: definesThat(project, (outline) => outline.some((one) => isMember(one, claim))),
      message: (when) =>
        `${quote(claim.text)} was removed from ${quote(file.before.path)}${when}, and nothing defines it now.`,
    }));
}

function membersIn(doc: Doc) {
  return [...doc.facts.codeSpans, ...doc.facts.codeBlocks].flatMap((source) => {
    const positionOf = positionsIn(source);
    return [...source.text.matchAll(MEMBER)].map(({ 0: text, 1: owner = '', 2: name = '', index }) => ({
      ...positionOf(index),
      text,
      doc,
      owner,
      name,
    }));
  });
}
