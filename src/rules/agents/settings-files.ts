import type { Project } from '../../engine/project.js';
import { findField } from '../../facts/front-matter/fields.js';
import { isFile, type Tree } from '../../repo/tree.js';
import { AgentFolderTree } from '../../standing/agent-files.js';
import { isObject } from '../../util/collections.js';
import { type AgentSettings, SETTINGS } from './read-settings.js';
import { readAgentSetup } from './setup.js';

export interface SettingsFile extends AgentSettings {
  readonly path: string;
  /** `editor` is an editor's list of servers, in which comments are allowed. */
  readonly kind: 'project' | 'plugin' | 'personal' | 'editor';
  /** The project's or the plugin's folder, with its slash. */
  readonly home: string;
}

const PLACE =
  /^(|.*\/)(?:(\.claude\/settings(?:\.local)?)|(hooks\/hooks|\.claude-plugin\/plugin)|(\.mcp)|\.(?:cursor|vscode)\/mcp)\.json$/;

export async function readSettingsFiles({ tree, workspace, roles }: Project): Promise<SettingsFile[]> {
  const files = tree.entries.flatMap((entry) => {
    const role = entry.path.endsWith('.json') ? roleOf(tree, entry.path) : undefined;
    return role && isFile(entry) && !roles.isIgnored(entry.path) ? [{ entry, role }] : [];
  });
  const read = files.map(async ({ entry, role }) => {
    const settings = await workspace.facts.extract(SETTINGS, entry);
    return settings ? [{ ...settings, ...role, path: entry.path }] : [];
  });
  return (await Promise.all(read)).flat();
}

/** The servers that settings and agents configure, as they stand in the names of tools. `undefined` when that cannot be told. */
export async function configuredServers(project: Project): Promise<Set<string> | undefined> {
  const [settings, { files }] = await Promise.all([project.derive(readSettingsFiles), readAgentSetup(project)]);
  const personal = project.workspace.machine?.personal?.servers;
  const lists = settings.filter(({ path }) => path.endsWith('.mcp.json'));
  if (lists.some(({ fault }) => fault) || (personal && 'fault' in personal)) return undefined;
  if (!personal && lists.length === 0 && settings.every(({ servers }) => servers.length === 0)) return undefined;
  const inline = files
    .flatMap(({ doc }) => findField(doc.facts, 'mcpServers')?.value ?? [])
    .flatMap((value) => (isObject(value) ? Object.keys(value) : []));
  const names = [...settings.flatMap(({ servers }) => servers), ...inline, ...(personal ?? [])];
  return new Set(names.map(inToolName));
}

export function inToolName(server: string): string {
  return server.replace(/[^\w-]/g, '_');
}

function roleOf(tree: Tree, path: string): Pick<SettingsFile, 'kind' | 'home'> | undefined {
  if (tree instanceof AgentFolderTree && /^(settings(\.local)?|\.?mcp)\.json$/.test(path))
    return { kind: 'personal', home: '' };
  const [, home, settings, ofPlugin, servers] = PLACE.exec(path) ?? [];
  if (home === undefined) return undefined;
  const isPlugin = tree.has(`${home}.claude-plugin`);
  if (ofPlugin) return isPlugin ? { kind: 'plugin', home } : undefined;
  if (servers) return { kind: isPlugin && home !== '' ? 'plugin' : 'project', home };
  return { kind: settings ? 'project' : 'editor', home };
}
