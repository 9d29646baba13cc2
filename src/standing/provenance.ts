import ignore from 'ignore';
import { isFile, type Tree, type TreeEntry } from '../repo/tree.js';
import { isDefined, isObject } from '../util/collections.js';
import { parseJson } from '../util/json.js';
import { ancestorsOf, folderOf, joinPath, nameOf } from '../util/paths.js';
import { isDocsFolder } from './names.js';
import type { Extraction, Reader } from './reader.js';
import { generated, quoted, type Verdict } from './standing.js';

type Judge = (path: string) => Verdict | undefined;
type Attribute = [pattern: string, name: string, isSet: boolean];

const MAX_SCRIPTS = 120;
const SCRIPT =
  /^\.github\/workflows\/[^/]+\.ya?ml$|^([^/]+\/)?(package\.json|(GNU)?[Mm]akefile|[Jj]ustfile|Taskfile\.ya?ml|Rakefile)$|^(scripts?|tools|hack|bin)\/([^/]+\/)?[^/]*(gen|doc)[^/]*\.(sh|[cm]?[jt]s|py|rb)$/;
const PATH = '\\\\?["\']?([\\w.][\\w./-]{1,200})(?![\\w./$*{-])';
/** Each names a place that a command fills. Appending to a file leaves the rest of it to people. */
const WRITES = new RegExp(
  [
    `\\s(?:-o|--out(?:put)?(?:[-_]?(?:dir|file|path))?)[= ]${PATH}`,
    `[^>=-]\\s> ?${PATH}`,
    `\\bwriteFile(?:Sync)?\\(\\s*${PATH}`,
    `\\bopen\\(${PATH}["'], ?["']w`,
  ].join('|'),
  'g',
);
/** A script that reads the file too only brings a part of it up to date. */
const READS = new RegExp(`\\b(?:readFile(?:Sync)?\\(\\s*|(?:cat|sed|awk|head) [^>|\\n]{0,200}?(?<![^ ]))${PATH}`, 'g');

const OUTPUTS: Extraction<string[]> = {
  name: 'script-outputs',
  extract(text) {
    const code = text.replace(/^[ \t]*(#|\/\/).*/gm, '');
    const found = (pattern: RegExp): string[] =>
      [...code.matchAll(pattern)].flatMap((one) => one.slice(1).find(isDefined) ?? []);
    const read = new Set(found(READS));
    return [...new Set(found(WRITES))].filter((path) => !read.has(path));
  },
};

const ATTRIBUTES: Extraction<Attribute[]> = {
  name: 'linguist-attributes',
  extract: (text) =>
    text.split('\n').flatMap((line) => {
      const [pattern = '#', ...words] = line.trim().split(/\s+/);
      return words.flatMap((word): Attribute[] => {
        const [, sign, name, value] = /^([-!]?)linguist-(generated|vendored)(?:=(\w+))?$/.exec(word) ?? [];
        return name && !pattern.startsWith('#') ? [[pattern, name, !sign && value !== 'false']] : [];
      });
    }),
};

const LOCKED_SKILLS: Extraction<string[]> = {
  name: 'locked-skills',
  extract(text) {
    const lock = parseJson(text);
    return isObject(lock) && isObject(lock.skills) ? Object.keys(lock.skills) : [];
  },
};

/** Who writes each doc, by what other files say. */
export async function readProvenance(reader: Reader, tree: Tree): Promise<{ declared: Judge; scripted: Judge }> {
  const readAll = <Value>(extraction: Extraction<Value[]>, entries: TreeEntry[]): Promise<[string, Value[]][]> =>
    Promise.all(entries.filter(isFile).map(async (one) => [one.path, (await reader.extract(extraction, one)) ?? []]));
  const [attributes, locks, outputs] = await Promise.all([
    readAll(
      ATTRIBUTES,
      tree.entries.filter(({ path }) => path.endsWith('.gitattributes')),
    ),
    readAll(LOCKED_SKILLS, [tree.get('skills-lock.json')].filter(isDefined)),
    readAll(OUTPUTS, tree.entries.filter(({ path }) => SCRIPT.test(path)).slice(0, MAX_SCRIPTS)),
  ]);
  const marked = byAttributes(attributes);
  const skills = new Set(locks.flatMap(([, names]) => names));
  const installed: Judge = (path) =>
    skills.size > 0 && skills.has(/^\.\w+\/skills\/([^/]+)\//.exec(path)?.[1] ?? '')
      ? { standing: 'foreign', reason: '`skills-lock.json` lists its skill as installed.' }
      : undefined;
  return { declared: (path) => marked(path) ?? installed(path), scripted: byScripts(tree, outputs) };
}

function byAttributes(files: readonly [string, Attribute[]][]): Judge {
  const rules = files
    .toSorted(([left], [right]) => left.length - right.length)
    .flatMap(([file, attributes]) =>
      attributes
        .filter(([pattern, , isSet]) => !isSet || !onlyHidesFromStatistics(pattern))
        .map(([pattern, name, isSet]) => ({ file, name, isSet, matcher: ignore({ ignorecase: false }).add(pattern) })),
    );
  return (path) => {
    const setBy = (wanted: string): string | undefined => {
      const last = rules.findLast(({ file, name, matcher }) => {
        const folder = file.slice(0, -nameOf(file).length);
        const below = path.slice(folder.length);
        return name === wanted && path.startsWith(folder) && ignore.isPathValid(below) && matcher.ignores(below);
      });
      return last?.isSet ? last.file : undefined;
    };
    const [writer, vendor] = [setBy('generated'), setBy('vendored')];
    if (vendor) return { standing: 'foreign', reason: `${quoted(vendor)} marks it as vendored.` };
    return writer === undefined ? undefined : generated(`${quoted(writer)} marks it as generated.`);
  };
}

/** People mark all their docs, examples or site, to keep them out of the language bar on GitHub. */
function onlyHidesFromStatistics(pattern: string): boolean {
  const fixed = pattern.replace(/^\/|(^|\/)\*[*/]*(\.mdx?)?$|\/$/g, '');
  return fixed === '' || (!fixed.includes('/') && (isDocsFolder(fixed) || /^(examples?|samples?|tests?)$/.test(fixed)));
}

function byScripts(tree: Tree, outputs: readonly [string, string[]][]): Judge {
  const writers = new Map<string, string>();
  for (const [script, written] of outputs) {
    const from = /^(package\.json|\w+file(\.ya?ml)?)$/.test(nameOf(script)) ? folderOf(script) : '';
    for (const path of written.map((one) => joinPath(from, one))) {
      // What a tool builds into a top folder, such as `docs`, lies among what people write there.
      if (path && (tree.get(path) || (path.includes('/') && !isDocsFolder(path)))) writers.set(path, script);
    }
  }
  return (path) => {
    const place = writers.size > 0 ? [path, ...ancestorsOf(path)].find((one) => writers.has(one)) : undefined;
    const script = place && writers.get(place);
    return script ? generated(`${quoted(script)} writes ${place === path ? 'it' : quoted(place)}.`, script) : undefined;
  };
}
