import type { Doc } from '../engine/doc.js';
import { quote } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import { placesFor, resolveQuotedPath } from '../engine/quoted-paths.js';
import { quotedName } from '../facts/claims/names.js';
import { type PathMention, pathMentions, scriptMentions } from '../rules/claims/paths/mentions.js';
import { PathIndex, tailOf } from '../rules/claims/paths/path-index.js';
import { isGlob, matchPattern } from '../util/glob.js';
import { extensionOf, folderOf, nameOf } from '../util/paths.js';
import { closestWord } from '../util/similar.js';
import { settingIn } from './mentions.js';
import { confirmed, type Draft, unknown } from './statement.js';

type Judged = Omit<Draft, 'kind' | 'text' | 'line' | 'column'>;

/** The paths in a doc's text, commands and drawings, and the scripts that it runs. */
export function pathsIn(project: Project, doc: Doc): Draft[] {
  const exists = (path: string): boolean => resolveQuotedPath(project.tree, doc.path, path) !== undefined;
  return [...pathMentions(project, doc, exists), ...scriptMentions(project, doc)].flatMap((mention): Draft[] => {
    const { form, text, line, column } = mention;
    const judged = judge(project, doc, mention);
    // `session.close` has the shape of a file's name too.
    const isOther = (quotedName(text) ?? settingIn(text)) !== undefined || /^v?[\d.]+$|\s/.test(text);
    if (judged.status !== 'confirmed' && (form === 'quote' || form === 'argument') && isOther) return [];
    return [{ kind: form === 'script' ? 'command' : 'path', text, line, column, ...judged }];
  });
}

function judge(project: Project, doc: Doc, mention: PathMention): Judged {
  const { tree, snapshot } = project;
  const places = placesFor(tree, doc.path, mention.path);
  const destinations = places.map((place) => snapshot.locate(place));
  const path =
    resolveQuotedPath(tree, doc.path, mention.path) ??
    destinations.flatMap((one) => (one.kind === 'found' ? one.path : []))[0] ??
    project.derive(allPaths).endingWith(mention.path)[0];
  if (path !== undefined) return judgeFound(project, path, mention);
  if (places.some((place) => snapshot.isGitIgnored(place) || snapshot.isGitIgnored(`${place}/`))) {
    return unknown('Git ignores it, so a build or a user may make it.');
  }
  // A command's `..` starts wherever its reader stands.
  const hasFolder = /^(?!\.\.\/).+\//.test(tailOf(mention.path));
  const place = places.find((one) => hasFolder && folderOf(one) !== '' && tree.isFolder(folderOf(one)));
  if (place === undefined || destinations.some(({ kind }) => kind !== 'missing'))
    return unknown('It is not in the tree.');
  const siblings = tree.filesIn(folderOf(place)).map((entry) => nameOf(entry.path));
  const nearest = closestWord(nameOf(place), siblings);
  const reason = `${quote(folderOf(place))} has no ${quote(nameOf(place))}.${nearest ? ` The nearest is ${quote(nearest)}.` : ''}`;
  // With no ending it may be a module, a branch or a route, and `pkg/cart.Total` is a package's member.
  const isPlaced =
    (extensionOf(place) !== '' && !/\.[A-Z][a-z]\w*$/.test(place)) ||
    mention.form !== 'quote' ||
    mention.path.endsWith('/');
  return { ...unknown(reason, { path: folderOf(place) }), isMissing: isPlaced, isPlaced };
}

function judgeFound({ tree }: Project, path: string, { text, spelled }: PathMention): Judged {
  if (!isGlob(text) || tree.has(text)) {
    return confirmed('It exists.', { path, line: tree.get(path) && 1 });
  }
  const matches = matchPattern(`${path}/${text.slice(spelled.length)}`);
  const match = tree.filesUnder(path).find((entry) => matches(entry.path));
  return match ? confirmed('It matches this file.', { path: match.path, line: 1 }) : unknown('It matches no file.');
}

function allPaths({ tree }: Project): PathIndex {
  return new PathIndex([...tree.entries.map(({ path }) => path), ...tree.folders]);
}
