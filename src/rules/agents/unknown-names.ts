import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { isInProse } from '../../facts/prose.js';
import { kindIn, projectFolderOf } from '../../standing/agent-files.js';
import { getOrCreate, groupBy } from '../../util/collections.js';
import { closestWord } from '../../util/similar.js';
import { surroundingsOf } from '../claims/surroundings.js';
import { saysItIsAbsent, speaksOfAnExample, speaksOfAnotherRepository } from '../claims/wording.js';
import type { Use } from './mentions.js';
import { isBuiltIn, namesAt, presentNames } from './names.js';
import { nearMissAmong } from './near-miss.js';
import { configuredServers } from './settings-files.js';

type Verdict = Pick<Problem, 'message' | 'severity' | 'suggestion'>;

/** Servers that the agent itself brings, and stand-ins for any server. */
const NOT_CONFIGURED =
  /^(plugin_|claude[_-]|ide$|computer-use$|(my|your|some|example)[-_]|(mcp[-_]?)?server|name$|x+$|foo$)|-$/i;
const STAND_IN =
  /^(my|your|some|other|another|example|new)[-_]|[-_:](name)?$|^(name|skill|agent|command|non-?existent|foo|bar|x+)$/;

/** Names of skills, agents and servers that agent files use, and that nothing here has. Each counts once in a file. */
export async function unknownNames(context: RuleContext, uses: readonly Use[]): Promise<Problem[]> {
  const { project } = context;
  const servers = uses.some(({ kind }) => kind === 'server') ? await configuredServers(project) : undefined;
  const judged = uses.map(async (use): Promise<Problem[]> => {
    const verdict = use.kind === 'server' ? servers && judgeServer(project, use, servers) : judgeName(project, use);
    if (!verdict || !(await isMeant(project, use))) return [];
    const { path, line, column, name, written } = use;
    const suggestion = verdict.suggestion && written.replace(name, verdict.suggestion);
    return [{ path, line, column, target: written, ...verdict, suggestion }];
  });
  const problems = (await Promise.all(judged))
    .map((found, at) => ({ found, use: uses[at] }))
    .filter(({ found }) => found.length > 0);
  const firsts = [...groupBy(problems, ({ use }) => `${use?.path} ${use?.name}`).values()].flatMap(
    ([first]) => first?.found ?? [],
  );
  for (const { path } of firsts) context.checked(path);
  return firsts;
}

function judgeServer({ workspace }: Project, { name }: Use, servers: ReadonlySet<string>): Verdict | undefined {
  if (servers.has(name) || NOT_CONFIGURED.test(name)) return undefined;
  const suggestion = nearMissAmong(servers)(name);
  if (suggestion || workspace.machine?.personal)
    return { severity: 'warning', message: `No MCP server is named ${quote(name)}.`, suggestion };
  const message = `The MCP server ${quote(name)} is not among those that the repository configures, so it works only for people who have their own.`;
  return { severity: 'notice', message };
}

function judgeName(project: Project, use: Use): Verdict | undefined {
  const { path, kind, name, isDeclared } = use;
  const personal = project.workspace.machine?.personal;
  if (kind === 'word' || isBuiltIn(name) || STAND_IN.test(name)) return undefined;
  if (project.derive(presentNames).has(name.toLowerCase().replace(/^(project|user):/, ''))) return undefined;
  const [prefix = '', below] = name.toLowerCase().split(':');
  if (personal?.installed.has(below ?? prefix) || (below && personal?.installed.has(prefix))) return undefined;
  const { skill, agent } = project.derive(namesByKind);
  const names = (): string[] => (kind === 'name' ? [...skill, ...agent] : kind === 'agent' ? agent : skill);
  const near = getOrCreate(project.derive(nearMisses), kind, () => nearMissAmong(names()))(name);
  const what = kind === 'name' ? 'skill or agent' : kind === 'command' ? 'skill or command' : kind;
  const message = `No ${what} is named ${quote(name)}.`;
  // A collection of agents, or an agent that uses a plugin, finds its skills where it is installed.
  const isAtHome = below === undefined && (skill.length > 0 || (path.startsWith('.') && projectFolderOf(path) === ''));
  const mustBeHere = personal ? isCall(project, use) : isDeclared && kind === 'skill' && isAtHome;
  if (!mustBeHere && !(near && (kind !== 'command' || isCall(project, use)))) return undefined;
  const suggestion = near ?? names().find((other) => name.startsWith(`${other}-`)) ?? closestWord(name, names());
  return { severity: 'warning', message, suggestion };
}

/** In passing, "a read-only agent" names none, and `/health` may be a route. */
function isCall(project: Project, use: Use): boolean {
  const facts = project.doc(use.path)?.facts;
  if (use.isDeclared || use.isCalled || !facts) return true;
  if (use.kind === 'command')
    return /[-:]/.test(use.name) && project.workspace.machine?.personal?.look(use.written) === undefined;
  return use.kind !== 'name' || !isInProse(facts, use);
}

async function isMeant(project: Project, use: Use): Promise<boolean> {
  const doc = project.doc(use.path);
  if (!doc || use.line <= (doc.facts.frontMatter?.endLine ?? 0)) return true;
  const words = await surroundingsOf(project, doc, { ...use, text: use.written });
  const isRoute = use.kind === 'command' && /\b(routes?|endpoints?|pages?|urls?|paths?|curl)\b/i.test(words.line);
  return !isRoute && !saysItIsAbsent(words) && !speaksOfAnExample(words) && !speaksOfAnotherRepository(words);
}

/** Skills and commands are called alike. */
function namesByKind({ docs, tree }: Project): Record<'skill' | 'agent', string[]> {
  const names = { skill: new Set<string>(), agent: new Set<string>() };
  for (const { path, facts } of docs) {
    const kind = kindIn(tree, path);
    if (kind !== 'skill' && kind !== 'command' && kind !== 'agent') continue;
    const declared = kind === 'command' ? undefined : fieldText(facts, 'name');
    for (const name of [...namesAt(path), declared ?? ''])
      if (/^\S+$/.test(name)) names[kind === 'agent' ? kind : 'skill'].add(name);
  }
  return { skill: [...names.skill], agent: [...names.agent] };
}

function nearMisses(): Map<string, (name: string) => string | undefined> {
  return new Map();
}
