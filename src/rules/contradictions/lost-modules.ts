import { type Definition, foldName } from '../../code/definition.js';
import { definesThat, revisionsOf } from '../../code/revisions.js';
import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { RuleContext } from '../../engine/rule.js';
import { type Excerpt, positionsIn } from '../../facts/claims/excerpt.js';
import { docsToJudge } from '../../history/latest-change.js';
import { folderOf, joinPath, nameOf, relativePath } from '../../util/paths.js';
import type { Contradiction } from './contradiction.js';
import { changedManifests, manifestKeys, packageNames } from './packages.js';

type Lost = Omit<Contradiction, 'doc' | 'excerpt' | 'key'>;

/** What an import, an install or a `-m` names. An install that is pinned to a version gets that older package. */
const USES = [
  /(?:\bfrom |\bimport\(? ?|\brequire\(|^\s+(?:\w+ )?(?="[\w.-]+\.\w+\/))["']([@\w][\w@./-]*)["']/gm,
  /(?:^\s*(?:>>> )?(?:from|import) |\bpython[\d.]* -m )([A-Za-z_][\w.]*)/gm,
  /\b(?:(?:npm|pnpm|yarn|bun|go|cargo|pip3?|pipx|uv(?: tool| pip)?|poetry|composer) (?:install|i|add|get|run|require)|npx|uvx)(?: -[\w-]+)* ([@\w][\w./-]*)(?:@latest)?(?![\w./@=<-])/g,
];

/** Imports and installs of the project's own packages and modules, by names that they no longer have. */
export async function lostModules(context: RuleContext): Promise<Contradiction[]> {
  const lost = new Map([...(await lostPackages(context)), ...(await lostFiles(context))].reverse());
  if (lost.size === 0) return [];
  return docsToJudge(context, () => true).flatMap((doc) =>
    usesIn(doc).flatMap((excerpt) => {
      const parts = excerpt.text.split('/');
      const within = parts
        .map((_, index) => parts.slice(0, parts.length - index).join('/'))
        .find((name) => lost.has(name) || lost.has(`${name}/`));
      const isSuccessor = within !== undefined && /^\/v\d+(\/|$)/.test(excerpt.text.slice(within.length));
      const found = lost.get(excerpt.text) ?? (isSuccessor ? undefined : lost.get(`${within}/`));
      return found ? [{ ...found, doc, excerpt, key: `module ${excerpt.text}` }] : [];
    }),
  );
}

function usesIn({ facts }: Doc): Excerpt[] {
  return [...facts.codeBlocks, ...facts.codeSpans.filter(({ text }) => text.includes(' '))].flatMap((source) => {
    const positionOf = positionsIn(source);
    return USES.flatMap((use) => [...source.text.matchAll(use)]).map(({ 0: whole, 1: text = '', index }) => ({
      ...positionOf(index + whole.lastIndexOf(text)),
      text,
    }));
  });
}

/** A name that ends in a slash stands for all below it. */
async function lostPackages(context: RuleContext): Promise<[string, Lost][]> {
  const { project } = context;
  const offers = (keys: readonly Definition[]): string[] => {
    const [name] = packageNames(keys);
    const entries = keys
      .filter((key) => key.owner === 'exports' && key.name.startsWith('./'))
      .map((key) => `${name}${key.name.slice(1)}`);
    return name ? [`${name}/`, ...entries] : [];
  };
  const dropped = (await changedManifests(context)).flatMap((file) => {
    const now = offers(file.now);
    const isOpen = !file.now.some(({ owner }) => owner === 'exports') || now.some((name) => name.includes('*'));
    // A package that left the repository may live on elsewhere, and a private one was never installed by its name.
    if (!file.after || file.old.some(({ name, value }) => name === 'private' && value === 'true')) return [];
    // Python's index takes a name in any case and with any separator.
    const spell = file.before.path.endsWith('pyproject.toml') ? foldName : String;
    return offers(file.old)
      .filter((name) => !now.map(spell).includes(spell(name)) && (name.endsWith('/') || !isOpen))
      .map((name) => ({ name, file }));
  });
  const keys = dropped.length > 0 ? await project.derive(manifestKeys) : [];
  const kept = new Set([...packageNames(keys), ...keys.map(({ name }) => name)]);
  return dropped
    .filter(
      ({ name }) =>
        !kept.has(name.slice(0, -1)) &&
        !project.tree.named('__init__.py').some(({ path }) => `/${path}`.endsWith(`/${name}__init__.py`)),
    )
    .map(({ name, file }) => {
      const [path, successor = ''] = [quote(file.before.path), ...packageNames(file.now)];
      const message = (when: string): string =>
        name.endsWith('/')
          ? `The package in ${path} went from ${quote(name.slice(0, -1))} to ${quote(successor)}${when}.`
          : `${quote(name)} was removed from the exports of ${path}${when}.`;
      return [
        name,
        { revision: file, holds: definesThat(project, (outline) => offers(outline).includes(name)), message },
      ];
    });
}

/** Python's modules are files, and Go's packages are folders. */
async function lostFiles(context: RuleContext): Promise<[string, Lost][]> {
  const { project, change } = context;
  const { tree } = project;
  const moved = (change?.files ?? []).flatMap(({ before, status }) =>
    before && status === 'renamed' ? [{ before, change }] : [],
  );
  const gone = [...(await revisionsOf(context)), ...moved].filter(
    ({ before }) => /\.(py|go)$/.test(before.path) && !tree.has(before.path),
  );
  const modules = gone.some(({ before }) => before.path.endsWith('.go'))
    ? (await project.derive(manifestKeys)).filter(({ path }) => nameOf(path) === 'go.mod')
    : [];
  const nameFor = (path: string): string | undefined => {
    if (path.endsWith('.go')) {
      const key = modules.findLast(
        (one) => one.name === 'module' && !relativePath(folderOf(one.path), path).startsWith('..'),
      );
      const isEmpty = !tree.filesIn(folderOf(path)).some((entry) => entry.path.endsWith('.go'));
      return key && isEmpty
        ? `${packageNames([key])[0]}/${relativePath(folderOf(key.path), folderOf(path))}`
        : undefined;
    }
    const stem = path.replace(/(\/__init__)?\.py$/, '');
    let root = folderOf(stem);
    while (root !== '' && !tree.get(`${root}/__init__.py`)) root = folderOf(root);
    if (root === '' || tree.has(stem) || tree.has(`${stem}.py`)) return undefined;
    while (root !== '' && tree.get(joinPath(root, '__init__.py') ?? '')) root = folderOf(root);
    return relativePath(root, stem).replaceAll('/', '.');
  };
  return gone.flatMap((revision): [string, Lost][] => {
    const name = nameFor(revision.before.path);
    const message = (when: string): string =>
      `The module ${quote(name ?? '')} went with ${quote(revision.before.path)}${when}.`;
    return name ? [[name, { revision, holds: async () => true, message }]] : [];
  });
}
