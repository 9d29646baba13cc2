import { outlineOf } from '../../code/outline.js';
import { isOwnSource, isTest } from '../../code/source-files.js';
import type { Extractor } from '../../engine/fact-store.js';
import type { Project } from '../../engine/project.js';
import { LineIndex } from '../../facts/line-index.js';
import { differingEntries } from '../../repo/changes.js';
import type { Tree, TreeEntry } from '../../repo/tree.js';
import { groupBy } from '../../util/collections.js';
import { folderOf, nameOf } from '../../util/paths.js';

/** Something that a user of the project would look up. */
export interface Offering {
  readonly kind: 'package' | 'command' | 'group of routes';
  readonly name: string;
  /** Its folder, or the file that has it. */
  readonly path: string;
  readonly line: number;
}

export interface NewWork extends Offering {
  /** The names of the older ones of its kind. */
  readonly peers: readonly string[];
}

const MANIFEST =
  /(^|\/)(package\.json|Cargo\.toml|go\.mod|pyproject\.toml|pom\.xml|mix\.exs|composer\.json|[^/]+\.(gemspec|csproj))$/;
const IN_COMMANDS = /^(.*?\b(?:cmd|commands|bin)\/([a-z][\w-]*))(?:\.\w+$|\/|$)/;
const IN_ROUTES = /^(.*?\b(?:routes|routers|(?:app|pages)\/api)\/(?:api\/)?(?:v\d+\/)?([a-z][\w-]*))(?:\.\w+$|\/)/;
/** Files that hold the others together. */
const GLUE =
  /^(index|main|mod|root|base|common|shared|types|utils?|helpers?|lib|internal)$|[-_](utils?|helpers?|types)$/;
const REGISTERS_COMMAND = /(?:\.(?:command|add_parser)\(\s*(?:name ?= ?)?|\bUse: +)["']([a-z][\w-]+)/g;
/** A command that help leaves out is meant for no reader. The mark stands before its definition ends. */
const IS_HIDDEN = /^(?:(?!\n\}|\n\n[\w@]|\.command\().)*?\bhidden\W+true/is;
/** Over the API, each side of them is a request. */
const MAX_REMOTE_FILES = 250;

const REGISTRATIONS: Extractor<{ commands: { name: string; line: number }[]; mayRoute: boolean }> = {
  name: 'registrations',
  extract(text) {
    const matches = [...text.matchAll(REGISTERS_COMMAND)].filter(
      ({ index }) => !IS_HIDDEN.test(text.slice(index + 1, index + 2000)),
    );
    const lines = new LineIndex(matches.length > 0 ? text : '');
    return {
      commands: matches.map(({ 1: name = '', index }) => ({ name, line: lines.positionAt(index).line })),
      mayRoute: /(?:get|post|put|patch|delete|route|handle(?:func)?|mapping)\(\s*["'](?:[A-Z]+ )?\/\w/i.test(text),
    };
  },
};

/** The packages, commands and groups of routes that an older tree lacked. One that only moved is not new. */
export async function findNewWork(project: Project, older: Tree): Promise<NewWork[]> {
  const { tree, workspace } = project;
  const [before = [], now = []] = [differingEntries(older.entries, tree), differingEntries(tree.entries, older)].map(
    (entries) => entries.filter((entry) => isOwnSource(project, entry)),
  );
  const isAffordable = !workspace.repository.isRemote || Math.max(before.length, now.length) <= MAX_REMOTE_FILES;
  const [old = [], current = []] = await Promise.all(
    (
      [
        [older, before],
        [tree, now],
      ] as const
    ).map(async ([side, changed]) => [
      ...(await Promise.all((isAffordable ? changed : []).map((entry) => registeredIn(project, entry)))).flat(),
      ...side.entries.flatMap((entry) => laidOutAs(project, entry)),
    ]),
  );
  const identityOf = ({ kind, name }: Offering): string => `${kind} ${name.replace(/[-_]/g, '').toLowerCase()}`;
  const known = new Set(old.map(identityOf));
  const peers = new Map(
    [...groupBy(old, ({ kind }) => kind)].map(([kind, same]) => [kind, [...new Set(same.map(({ name }) => name))]]),
  );
  return [...groupBy(current, identityOf)].flatMap(([identity, [first]]) =>
    first && !known.has(identity) ? { ...first, peers: peers.get(first.kind) ?? [] } : [],
  );
}

function laidOutAs(project: Project, entry: TreeEntry): Offering[] {
  const { path } = entry;
  if (MANIFEST.test(path)) {
    const isOwn = path.includes('/') && !isTest(path) && !/(^|\/)\./.test(path) && !project.roles.isIgnored(path);
    return isOwn ? [{ kind: 'package', name: nameOf(folderOf(path)), path: folderOf(path), line: 1 }] : [];
  }
  const command = IN_COMMANDS.exec(path);
  const [, place = '', name] = command ?? IN_ROUTES.exec(path) ?? [];
  if (name === undefined || GLUE.test(name) || /(^|\/)\./.test(path) || !isOwnSource(project, entry)) return [];
  return [
    { kind: command ? 'command' : 'group of routes', name, path: project.tree.isFolder(place) ? place : path, line: 1 },
  ];
}

async function registeredIn(project: Project, entry: TreeEntry): Promise<Offering[]> {
  const { path } = entry;
  const { commands = [], mayRoute } = (await project.workspace.facts.extract(REGISTRATIONS, entry)) ?? {};
  // In a file that is named for its group, the paths lie below that group's own.
  const routes =
    mayRoute && !IN_ROUTES.test(path) ? (await outlineOf(project, entry)).filter(({ kind }) => kind === 'route') : [];
  const byGroup = groupBy(routes, ({ name }) => /^(?:\/api)?(?:\/v\d+)?\/([a-z][\w-]*)/i.exec(name)?.[1]);
  return [
    ...commands.map(({ name, line }): Offering => ({ kind: 'command', name, path, line })),
    ...[...byGroup].flatMap(([name, [first, second]]): Offering[] =>
      name && first && second ? [{ kind: 'group of routes', name, path, line: first.line }] : [],
    ),
  ];
}
