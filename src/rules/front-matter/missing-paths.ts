import { hasDocName } from '../../config/file-roles.js';
import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import { placesFor, resolveQuotedPath } from '../../engine/quoted-paths.js';
import type { Problem } from '../../engine/rule.js';
import { isAmong } from '../../facts/front-matter/fields.js';
import type { FrontMatterField, FrontMatterItem } from '../../facts/types.js';
import { removalEvidence } from '../../history/evidence.js';
import { type Scope, traceRemoval } from '../../history/trace.js';
import { isPlaceholder, isTemplate } from '../../standing/templates.js';
import { once } from '../../util/collections.js';
import { isGlob } from '../../util/glob.js';
import { folderOf, joinPath, relativePath, withoutExtension } from '../../util/paths.js';
import { replaceItem } from './edit.js';
import { fieldProblem, repairBy } from './field-problem.js';
import type { Schema } from './schemas.js';

/** These also hold titles, ids and routes, so unless the config names one only file names in it are judged. */
const USUAL_PATH_KEYS = [
  'related',
  'related_docs',
  'related_pages',
  'related_files',
  'see_also',
  'supersedes',
  'superseded_by',
];
const FILE_NAME = /^[^\s:@]*\/[^\s:]*\.[a-z]{1,5}$/;
const PAGE_ENDINGS = ['', '.md', '.mdx'];

export function missingPaths(scope: Scope, doc: Doc, schema: Schema): Problem[] {
  return (doc.facts.frontMatter?.fields ?? []).flatMap((field) => {
    const isConfigured = isAmong(field.key, schema.paths);
    if (!isConfigured && (!isAmong(field.key, USUAL_PATH_KEYS) || isTemplate(doc.path))) return [];
    return field.items.flatMap((item) => {
      const written = item.text.replace(/#.*|:\d+(-\d+)?$/, '');
      if (!(isConfigured || isFileName(written)) || /^([a-z][\w+.-]*:|\/\/|~)/i.test(written)) return [];
      if (isPlaceholder(written) || isGlob(written) || exists(scope.project, doc, item, written)) return [];
      return toProblem(scope, doc, field, item, written);
    });
  });
}

function isFileName(text: string): boolean {
  if (text.length > 300) return false;
  return hasDocName(text) ? !/\s.*\//.test(text) : FILE_NAME.test(text) && !/\.html?$|^[\w-]+\.\w+\//.test(text);
}

function toProblem(scope: Scope, doc: Doc, field: FrontMatterField, item: FrontMatterItem, written: string): Problem {
  const follow = once(async () => {
    const places = placesFor(scope.project.tree, doc.path, written);
    const endings = hasDocName(written) ? [''] : PAGE_ENDINGS;
    const trace = await traceRemoval(
      scope,
      endings.flatMap((ending) => places.map((place) => place + ending)),
    );
    const asWritten = (path: string): string => (places.includes(trace?.was ?? '') ? path : withoutExtension(path));
    const moved =
      trace?.was && trace.target && inSameStyle(doc, written, asWritten(trace.was), asWritten(trace.target.path));
    return {
      evidence: removalEvidence(trace),
      suggestion: moved ? moved + item.text.slice(written.length) : undefined,
    };
  });
  return {
    ...fieldProblem(doc, 'path', field, item, `${quote(field.key)} names ${quote(written)}, which does not exist.`),
    explain: follow,
    async repair() {
      const { evidence, suggestion } = await follow();
      if (suggestion === undefined) return undefined;
      const summary = `Change ${quote(item.text)} to ${quote(suggestion)} in ${quote(field.key)}`;
      return repairBy(replaceItem(doc, item, suggestion), { summary, proof: evidence[0]?.message ?? '' })?.();
    },
  };
}

function exists({ tree, snapshot, sites }: Project, doc: Doc, item: FrontMatterItem, written: string): boolean {
  if (PAGE_ENDINGS.some((ending) => resolveQuotedPath(tree, doc.path, written + ending) !== undefined)) return true;
  const places = placesFor(tree, doc.path, written);
  if (places.length === 0) return true;
  if (places.some((place) => snapshot.locate(place).kind !== 'missing' || snapshot.isGitIgnored(place))) return true;
  const { line, column } = item;
  const link = { line, column, form: 'inline', isImage: false, url: written, written, writtenAt: item } as const;
  return sites.get(doc.site)?.resolve(doc, link).status === 'resolved';
}

function inSameStyle(doc: Doc, written: string, from: string, to: string): string {
  if (written.startsWith('/')) return `/${to}`;
  if (joinPath(folderOf(doc.path), written) !== from) return to;
  const relative = relativePath(folderOf(doc.path), to);
  return written.startsWith('./') && !relative.startsWith('../') ? `./${relative}` : relative;
}
