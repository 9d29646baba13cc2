import type { Doc } from '../../../engine/doc.js';
import type { Project } from '../../../engine/project.js';
import { getOrCreate } from '../../../util/collections.js';
import { tailOf } from './path-index.js';

/** The last word of a command that copies or moves, and what is made, written to, or tested for. */
const IN_COMMANDS =
  /\b(?:cp|mv|ln|rsync|git checkout|git restore) [^\n;&|`#]{1,400} ["']?([\w@./-]+)["']?[ \t]*(?=$|[;&|`#])|(?:\b(?:touch|mkdir(?: -p)?|tee)|\b(?:curl|wget) [^\n;&|]{0,400}-[oO]|\btest -[def]|\[ (?:! )?-[def]|(?<=[\w"']) {1,80}>) ["']?([\w@./-]+)/gm;
const IN_PROSE =
  /\b(?:if|whether|unless)(?: \w+){0,2} `([^`\n]{1,300})` (?:already |still )?(?:exists|is (?:present|there))/gi;

/** Whether a doc itself puts a file at a path, or asks whether one is there. Then the path is right though it is empty. */
export async function isMadeOrTestedFor(project: Project, doc: Doc, written: string): Promise<boolean> {
  const paths = await getOrCreate(project.derive(pathsByDoc), doc, async () => {
    const code = [...doc.facts.codeBlocks, ...doc.facts.codeSpans].map(({ text }) => text.replaceAll('\\\n', ' '));
    const text = (await project.snapshot.text(doc.path)) ?? '';
    const found = [...code.join('\n').matchAll(IN_COMMANDS), ...text.matchAll(IN_PROSE)];
    return new Set(found.map(([, one, other]) => tailOf(one ?? other ?? '')));
  });
  return paths.has(tailOf(written));
}

function pathsByDoc(): Map<Doc, Promise<ReadonlySet<string>>> {
  return new Map();
}
