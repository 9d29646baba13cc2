import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { PersonalFolder } from '../../engine/machine.js';
import { isObject } from '../../util/collections.js';
import { parseJson } from '../../util/json.js';
import { readableText } from '../../util/text.js';
import { attempt } from './folder-repository.js';

/** A path below one of these is a path, though the folder is another system's. */
const HOMES = /^\/(Users|home|Volumes|mnt|opt)\//;
/** What is there comes and goes. */
const FLEETING = /^\/(dev|proc|sys|run)\//;
const TEMPORARY = /^(\/private|\/var)?\/tmp\/[^/]*/;
const PLUGIN_DEPTH = 7;

export function describeFolder(folder: string): PersonalFolder {
  return {
    servers: readServers(folder),
    installed: new Set([...namesOfPlugins(join(folder, 'plugins'), 0), ...enabledPlugins(folder)]),
    look: (path) => look(folder, path),
    modifiedAt: (path) => attempt(() => statSync(join(folder, path)).mtime),
  };
}

/** `.claude.json` lists servers for the user and for each project. Only their names are kept. */
function readServers(folder: string): PersonalFolder['servers'] {
  const names = new Set<string>();
  for (const file of [dirname(folder), folder].map((place) => join(place, '.claude.json')).filter(existsSync)) {
    const data = parseJson(attempt(() => readableText(readFileSync(file))));
    if (data === undefined) return { fault: '`.claude.json` cannot be read as JSON, so no MCP server was checked.' };
    for (const waiting: unknown[] = [data]; waiting.length > 0; ) {
      const value = waiting.pop();
      if (typeof value !== 'object' || value === null) continue;
      if (isObject(value) && isObject(value.mcpServers)) for (const name in value.mcpServers) names.add(name);
      for (const child of Object.values(value)) waiting.push(child);
    }
  }
  const codex = attempt(() => readFileSync(join(folder, 'config.toml'), 'utf8')) ?? '';
  return [...names, ...[...codex.matchAll(/^\[mcp_servers\."?([\w-]+)/gm)].map(([, name = '']) => name)];
}

function enabledPlugins(folder: string): string[] {
  const settings = parseJson(attempt(() => readFileSync(join(folder, 'settings.json'), 'utf8')));
  const plugins =
    isObject(settings) && isObject(settings.enabledPlugins) ? Object.entries(settings.enabledPlugins) : [];
  return plugins.flatMap(([name, isOn]) => (isOn ? name.toLowerCase().split('@', 1) : []));
}

function namesOfPlugins(folder: string, depth: number): string[] {
  const items = attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  if (/^(skills|agents|commands)$/.test(basename(folder)))
    return items.map(({ name }) => name.replace(/\.md$/, '').toLowerCase());
  return items
    .filter((item) => item.isDirectory() && depth < PLUGIN_DEPTH && !/^(\.git|node_modules)$/.test(item.name))
    .flatMap(({ name }) => namesOfPlugins(join(folder, name), depth + 1));
}

function look(folder: string, written: string): ReturnType<PersonalFolder['look']> {
  const [, belowHome] = /^(?:~|\$HOME|\$\{HOME\})(\/.*)/.exec(written) ?? [];
  if (/[$*]/.test(belowHome ?? written)) return undefined;
  const isAbsolute = HOMES.test(written) || (/^\/[^/]/.test(written) && existsSync(`/${written.split('/')[1]}`));
  const temporary = TEMPORARY.exec(written)?.[0];
  const isFleeting = FLEETING.test(written) || (temporary !== undefined && !existsSync(temporary));
  if (belowHome === undefined && (!isAbsolute || isFleeting)) return undefined;
  // A copy of the folder stands for the one at home.
  const places =
    belowHome === undefined
      ? [written]
      : [
          join(homedir(), belowHome),
          ...(belowHome.startsWith('/.claude/') ? [folder + belowHome.slice('/.claude'.length)] : []),
        ];
  const stats = places.map((place) => attempt(() => statSync(place))).find(Boolean);
  return !stats ? 'missing' : stats.mode & 0o111 || process.platform === 'win32' ? 'runnable' : 'file';
}
