import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { attempt } from './folder-repository.js';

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
  // Under any other name, it must be nobody else's.
  if (has(folder, PUBLISHED_FILES) > 0 || !holdsAgentFiles(folder) || isInRepository(parent)) return false;
  if (has(folder, ['.claude.json']) > 0) return true;
  const gitConfig = attempt(() => readFileSync(join(folder, '.git', 'config'), 'utf8'));
  if (gitConfig?.includes('[remote ')) return false;
  return parts > 1 || has(parent, ['.claude.json']) > 0 || (has(folder, ['.git']) === 0 && has(folder, ['skills']) > 0);
}

/** A program's source has `agents/` and `commands/` too. */
function holdsAgentFiles(folder: string): boolean {
  const namesIn = (part: string): string[] => attempt(() => readdirSync(join(folder, part))) ?? [];
  return (
    namesIn('skills').some((name) => existsSync(join(folder, 'skills', name, 'SKILL.md'))) ||
    (existsSync(join(folder, 'settings.json')) &&
      [...namesIn('agents'), ...namesIn('commands')].some((name) => name.endsWith('.md')))
  );
}

function isInRepository(folder: string): boolean {
  return existsSync(join(folder, '.git')) || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}
