import type { Doc } from '../engine/doc.js';
import type { Project } from '../engine/project.js';
import { placesFor, resolveQuotedPath } from '../engine/quoted-paths.js';
import type { Reference } from '../engine/references.js';
import { type PathMention, pathMentions, scriptMentions } from '../rules/claims/paths/mentions.js';
import { tailOf } from '../rules/claims/paths/path-index.js';
import { getOrCreate } from '../util/collections.js';
import { isGlob, matchPattern } from '../util/glob.js';
import { isWithin } from '../util/paths.js';

/** All that a doc points at: the graph's references, and the paths in its commands, tables, trees and diagrams. */
export function allReferences(project: Project, doc: Doc): readonly Reference[] {
  return getOrCreate(project.derive(referencesByDoc), doc, () => collect(project, doc));
}

function referencesByDoc(): Map<Doc, readonly Reference[]> {
  return new Map();
}

function collect(project: Project, doc: Doc): Reference[] {
  const known = project.references().from(doc);
  const places = new Set(known.map(({ line, column }) => `${line}:${column}`));
  const more = mentionsIn(project, doc).flatMap((mention) => {
    const isKnown = mention.form === 'declared' || places.has(`${mention.line}:${mention.column}`);
    const path = isKnown ? undefined : resolveQuotedPath(project.tree, doc.path, mention.path);
    return path && path !== doc.path ? [quoteOf(doc, mention, path)] : [];
  });
  return [...known, ...more];
}

/** The references to a file, or to a folder or anything in it. It need not exist any more. */
export function referencesTo(project: Project, path: string): Reference[] {
  const covers = (reference: Reference): boolean =>
    isWithin(reference.path, path) || (reference.kind === 'declared' && matchPattern(reference.path)(path));
  return project.docs.flatMap((doc) =>
    [...allReferences(project, doc), ...(project.tree.has(path) ? [] : deadReferences(project, doc, path))]
      .filter(covers)
      .sort((left, right) => left.line - right.line || left.column - right.column),
  );
}

function deadReferences(project: Project, doc: Doc, path: string): Reference[] {
  const links = project.links(doc).flatMap(({ link: { line, column, written }, resolution }): Reference[] => {
    const isDead = resolution.status === 'refuted' && resolution.missing === 'path';
    return isDead ? [{ doc, kind: 'link', line, column, written, path: resolution.path }] : [];
  });
  const quotes = mentionsIn(project, doc).flatMap((mention) => {
    if (mention.form === 'declared' || isGlob(mention.path)) return [];
    if (resolveQuotedPath(project.tree, doc.path, mention.path) !== undefined) return [];
    const place = placesFor(project.tree, doc.path, mention.path).find((one) => isWithin(one, path));
    return place !== undefined || path.endsWith(`/${tailOf(mention.path)}`)
      ? [quoteOf(doc, mention, place ?? path)]
      : [];
  });
  const declared = project.references().declaredSources(doc);
  return [...links, ...quotes].filter(
    (one) => !declared.some(({ line, column }) => line === one.line && column === one.column),
  );
}

function mentionsIn(project: Project, doc: Doc): PathMention[] {
  const exists = (path: string): boolean => resolveQuotedPath(project.tree, doc.path, path) !== undefined;
  return [...pathMentions(project, doc, exists), ...scriptMentions(project, doc)];
}

function quoteOf(doc: Doc, { line, column, text }: PathMention, path: string): Reference {
  return { doc, kind: 'quote', line, column, written: text, path };
}
