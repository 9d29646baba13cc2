import { createReadStream, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { parseShell } from '../facts/shell/parse.js';
import { isObject } from '../util/collections.js';
import { parseJson } from '../util/json.js';
import { UsageError } from '../util/usage-error.js';

/** A file that an agent opened, or a skill that it ran. Nothing else of a conversation is kept. */
export interface Access {
  readonly kind: 'file' | 'skill';
  /** A path or a name, as the agent gave it. */
  readonly target: string;
  readonly session: string;
  readonly cwd: string;
  /** In milliseconds; `NaN` when the line has none. */
  readonly time: number;
  /** Of what came back, where the transcript shows that. */
  readonly characters?: number;
}

export interface Transcripts {
  readonly accesses: readonly Access[];
  /** The folder in which each session started. */
  readonly sessions: ReadonlyMap<string, string>;
  /** Lines that are no JSON object, and files that could not be read to their end. */
  readonly skipped: number;
}

type Entry = Record<string, unknown>;

const PRINTS_FILES = /^(cat|head|tail|sed|less|bat|nl)$/;
const TYPED_COMMAND =
  /^(?:\s*<command-message>[^<]*<\/command-message>)?\s*<command-name>\/?([^<\s]{1,200})<\/command-name>/;

/** Reads Claude Code's JSONL transcripts in a folder and below it, a line at a time. */
export async function readTranscripts(folder: string): Promise<Transcripts> {
  // By the id and time of the call, since a resumed session repeats the lines of the one before.
  const calls = new Map<string, Access[]>();
  const sessions = new Map<string, string>();
  let skipped = 0;
  for (const file of transcriptsAt(folder)) {
    const keysById = new Map<unknown, string>();
    let [session, cwd] = [file, ''];
    try {
      for await (const line of createInterface({ input: createReadStream(file), crlfDelay: Infinity })) {
        if (line.trim() === '') continue;
        const entry = parseJson(line.trim());
        if (!isObject(entry)) skipped++;
        if (!isObject(entry) || !isObject(entry.message)) continue;
        session = textOf(entry.sessionId) || session;
        cwd = textOf(entry.cwd) || cwd;
        if (!sessions.get(session)) sessions.set(session, cwd);
        const origin = { session, cwd, time: Date.parse(textOf(entry.timestamp)) };
        for (const block of blocksOf(entry.message.content)) {
          if (block.type === 'tool_result') settle(calls, keysById.get(block.tool_use_id) ?? '', block);
          const accesses = targetsOf(block, entry).map((target) => ({ ...target, ...origin }));
          if (accesses[0] === undefined) continue;
          const key = `${block.id ?? entry.uuid ?? calls.size} ${origin.time || file} ${accesses[0].target}`;
          keysById.set(block.id, key);
          calls.set(key, accesses);
        }
      }
    } catch {
      skipped++;
    }
  }
  return { accesses: [...calls.values()].flat(), sessions, skipped };
}

function transcriptsAt(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`${path} does not exist. Name a folder of JSONL transcripts.`);
  const files = stats.isDirectory() ? filesBelow(path).filter((file) => file.endsWith('.jsonl')) : [path];
  if (files.length === 0) throw new UsageError(`${path} holds no .jsonl file that can be read.`);
  return files.sort();
}

function filesBelow(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((item) =>
      item.isDirectory() ? filesBelow(join(folder, item.name)) : item.isFile() ? join(folder, item.name) : [],
    );
  } catch {
    return [];
  }
}

function blocksOf(content: unknown): Entry[] {
  if (typeof content === 'string') return [{ type: 'text', text: content }];
  return Array.isArray(content) ? content.filter(isObject) : [];
}

function targetsOf({ type, name, input, text }: Entry, entry: Entry): Pick<Access, 'kind' | 'target'>[] {
  const as = (kind: Access['kind'], targets: readonly unknown[]): Pick<Access, 'kind' | 'target'>[] =>
    // A copy, or a slice would keep its whole line in memory.
    targets.flatMap((target) => (typeof target === 'string' ? { kind, target: Buffer.from(target).toString() } : []));
  if (type === 'text' && entry.type === 'user') return as('skill', [TYPED_COMMAND.exec(textOf(text))?.[1]]);
  if (type !== 'tool_use' || !isObject(input)) return [];
  if (name === 'Read') return as('file', [input.file_path]);
  if (name === 'Skill' || name === 'SlashCommand')
    return as('skill', [/[^/\s]+/.exec(textOf(input.skill ?? input.command))?.[0]]);
  return name === 'Bash' ? as('file', printedBy(textOf(input.command))) : [];
}

/** The files that a shell command prints, up to its first `cd`. */
function printedBy(script: string): string[] {
  const commands = parseShell(script).map(({ words }) => words.map(({ text }) => text));
  const moved = commands.findIndex(([program]) => program === 'cd');
  return commands
    .slice(0, moved < 0 ? undefined : moved)
    .filter(
      ([program = '', ...rest]) => PRINTS_FILES.test(program) && !rest.some((word) => /^(-i|--in-place)/.test(word)),
    )
    .flatMap((words) => words.slice(1).filter((word) => /^[^-].*\.\w+$/.test(word)));
}

/** A call that failed read nothing. A skill's result is only a note that it has started. */
function settle(calls: Map<string, Access[]>, id: string, result: Entry): void {
  const accesses = calls.get(id);
  if (!accesses) return;
  const length = blocksOf(result.content).reduce((sum, { text }) => sum + textOf(text).length, 0);
  const sized = accesses.map((one) =>
    one.kind === 'file' && length > 0 ? { ...one, characters: length / accesses.length } : one,
  );
  calls.set(id, result.is_error === true ? [] : sized);
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}
