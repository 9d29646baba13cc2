import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';

const PARTS = ['skills', 'agents', 'commands', 'settings.json'];
const AGENT_FOLDERS = ['.claude', '.codex', '.agents', '.cursor', '.gemini'];
const PROJECT_FILES = ['.git', 'README.md', 'CLAUDE.md', 'AGENTS.md', 'package.json', 'pyproject.toml', '.mcp.json'];
/** What a plugin or a published collection has, and a person's own folder has not. */
const PUBLISHED_FILES = ['.claude-plugin', '.claude', '.github', 'README.md', 'LICENSE', 'package.json'];

/** The personal agent folder that a path is, or whose skill, agent or command it is. */
export function findPersonalFolder(typed: string): string | undefined {
  const path = resolve(typed);
  const above = /^(.*)[\\/](?:skills|agents|commands)(?:[\\/]|$)/.exec(path)?.[1];
  return [path, above].find((folder) => folder !== undefined && isPersonal(folder));
}

function isPersonal(folder: string): boolean {
  const has = (place: string, names: readonly string[]): number =>
    names.filter((name) => existsSync(join(place, name))).length;
  const parts = has(folder, PARTS);
  if (parts === 0) return false;
  const usual = [process.env.CLAUDE_CONFIG_DIR, ...AGENT_FOLDERS.map((name) => join(homedir(), name))];
  if (usual.some((place) => place && existsSync(place) && realpathSync(place) === realpathSync(folder))) return true;
  const parent = dirname(folder);
  if (AGENT_FOLDERS.includes(basename(folder)))
    return has(parent, ['.claude.json']) > 0 || (has(parent, PROJECT_FILES) === 0 && !isInRepository(parent));
  const isMarked = has(folder, ['.claude.json']) > 0 || parts > 1;
  return isMarked && has(folder, PUBLISHED_FILES) === 0 && !isInRepository(parent);
}

function isInRepository(folder: string): boolean {
  return existsSync(join(folder, '.git')) || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}
