import { isTest } from '../../code/source-files.js';
import type { Config } from '../../config/schema.js';
import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import { findField, foldKey } from '../../facts/front-matter/fields.js';
import { agentFileKind } from '../../standing/agent-files.js';
import { fixedStartOf, matchPatterns } from '../../util/glob.js';
import { folderOf, isWithin, nameOf } from '../../util/paths.js';
import { type Convention, followsConvention, inferConventions } from './conventions.js';
import type { FieldValue } from './edit.js';

type Entry = NonNullable<Config['frontmatter']>[number];

export interface RequiredKey {
  readonly key: string;
  readonly source: 'config' | 'skill' | 'convention';
  /** The end of a sentence that says why the doc needs it. */
  readonly reason: string;
}

/** All that is asked of one doc's front matter. Keys are spelled as the config, or the convention, has them. */
export interface Schema {
  readonly required: readonly RequiredKey[];
  readonly values: readonly (readonly [key: string, allowed: readonly (string | number | boolean)[]])[];
  readonly lists: readonly string[];
  readonly dates: readonly string[];
  readonly paths: readonly string[];
  /** The key that names the doc's folder, and the folders that it may name, outermost first. */
  readonly folder?: { readonly key: string; readonly names: readonly string[] };
  /** By folded key. */
  readonly defaults: ReadonlyMap<string, FieldValue>;
}

/** These sites need no `title` of a page that opens with a heading. */
const TITLED_BY_HEADING = ['docusaurus', 'vitepress', 'mkdocs', 'mdbook', 'sphinx'];
/** A page that only sends its reader on is of no kind with the others. */
const FORWARDING_KEYS = ['redirect_to', 'redirect', 'external_url', 'headless'];

const SKILL_KEYS = ['name', 'description'].map(
  (key): RequiredKey => ({ key, source: 'skill', reason: 'every agent skill needs' }),
);

/** Gives the schema for a path: every entry of the config that takes it in, or else its folder's convention. */
export function readSchemas(project: Project): (path: string) => Schema {
  const { frontmatter } = project.config;
  const entries = (frontmatter ?? []).map((entry) => ({ entry, matches: matchPatterns(entry.files) }));
  const conventions = new Map((frontmatter ? [] : inferConventions(project)).map((one) => [one.folder, one]));
  return (path) => {
    const own = entries.filter(({ matches }) => matches(path)).map(({ entry }) => entry);
    // A fix makes the index, and cannot know the values of the keys that its docs need.
    const isIndex = project.config.audit?.indexes?.some((index) => index.path.replace(/^\.?\//, '') === path);
    const doc = project.doc(path);
    const required = [
      ...own.flatMap((entry) => (isIndex ? [] : (entry.required ?? []))).map(configured),
      ...(agentFileKind(path) === 'skill' && !isTest(path) ? SKILL_KEYS : []),
      ...(doc && !isIndex ? inferred(project, doc, conventions.get(folderOf(path))) : []),
    ];
    const values = own.flatMap((entry) => Object.entries(entry.values ?? {}));
    const defaults = own.flatMap((entry) => Object.entries(entry.defaults ?? {}));
    const keysOf = (kind: 'lists' | 'dates' | 'paths'): string[] => [
      ...new Map(own.flatMap((entry) => entry[kind] ?? []).map((key) => [foldKey(key), key])).values(),
    ];
    const folderEntry = own.findLast((entry) => entry.folder !== undefined);
    return {
      required: required.filter(({ key }, at) => required.findIndex((one) => foldKey(one.key) === foldKey(key)) === at),
      values: [...new Map(values.map((pair) => [foldKey(pair[0]), pair])).values()],
      lists: keysOf('lists'),
      dates: keysOf('dates'),
      paths: keysOf('paths'),
      folder: folderEntry?.folder ? { key: folderEntry.folder, names: foldersBelow(folderEntry, path) } : undefined,
      defaults: new Map(defaults.map(([key, value]) => [foldKey(key), value])),
    };
  };
}

function configured(key: string): RequiredKey {
  return { key, source: 'config', reason: 'the config requires' };
}

/** What a doc's site, or nearly every peer, calls for. */
function inferred({ sites }: Project, doc: Doc, convention: Convention | undefined): RequiredKey[] {
  const { path, standing, site, facts } = doc;
  if (standing !== 'living' || FORWARDING_KEYS.some((key) => findField(facts, key))) return [];
  // A doc that its site leaves out, or that has none of its peers' keys but others, is of another kind.
  const keys = convention?.required ?? [];
  const hasOwnKeys =
    (facts.frontMatter?.fields.length ?? 0) > 0 && keys.length > 1 && !keys.some((key) => findField(facts, key));
  // So is a bare `NOTES.md`, which tells of the folder.
  const isAboutFolder = !facts.frontMatter && /^[A-Z_-]+\.\w+$/.test(nameOf(path));
  if (hasOwnKeys || isAboutFolder || sites.get(site)?.navigation?.reaches(path) === false) return [];
  const isTitled = TITLED_BY_HEADING.includes(site.renderer) && facts.headings[0]?.depth === 1;
  return conventional(convention, path).filter(({ key }) => !isTitled || foldKey(key) !== 'title');
}

function conventional(convention: Convention | undefined, path: string): RequiredKey[] {
  if (!convention || !followsConvention(path)) return [];
  const where = convention.folder === '' ? 'the root folder' : quote(`${convention.folder}/`);
  // Site generators take a post's date from its name.
  const isDated = /^\d{4}-\d\d-\d\d/.test(nameOf(path));
  return [...convention.shares]
    .filter(([key]) => !(isDated && key === 'date'))
    .map(([key, [have, total]]) => {
      return {
        key,
        source: 'convention',
        reason: `${have} of ${total} docs in ${where} have`,
      };
    });
}

/** The folders of a path that lie below the fixed start of the entry's pattern: `auth` for `docs/auth/a.md` in `docs/**`. */
function foldersBelow({ files }: Entry, path: string): string[] {
  const starts = files.map(fixedStartOf).filter((start) => start !== '' && isWithin(path, start));
  return path.split('/').slice(Math.max(0, ...starts.map((start) => start.split('/').length)), -1);
}
