import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { RuleContext } from '../../engine/rule.js';
import { describeWhen } from '../../history/evidence.js';
import { latestChanges } from '../../history/trace.js';
import type { TreeEntry } from '../../repo/tree.js';
import { nameOf } from '../../util/paths.js';
import type { Loss } from './loss.js';
import { SETTINGS } from './read-settings.js';
import { inToolName } from './settings-files.js';

/** One change to the list of servers. An entry is `null` or absent where there was no file. */
interface Step {
  readonly before?: TreeEntry | null;
  readonly after?: TreeEntry | null;
  readonly commit?: string;
}

const SERVER_FILE = '.mcp.json';
const MAX_COMMITS = 30;

/** The MCP servers, of those named, that `.mcp.json` had and has no more. Any other may be a person's own. */
export async function findLostServers(
  context: RuleContext,
  names: ReadonlySet<string>,
  asksHistory: boolean,
): Promise<Map<string, Loss>> {
  const { project } = context;
  if (names.size === 0 || project.snapshot.isGitIgnored(SERVER_FILE)) return new Map();
  const current = await Promise.all(project.tree.named(SERVER_FILE).map((entry) => serversIn(project, entry)));
  const absent = [...names].filter((name) => current.every((servers) => servers && !servers.includes(name)));
  if (absent.length === 0) return new Map();
  const latest = (await latestChanges(context)).filter(({ before }) => before && nameOf(before.path) === SERVER_FILE);
  const steps = [...latest, ...(asksHistory ? await pastSteps(project) : [])];
  const losses = (await Promise.all(steps.map((step) => lossesIn(context, step)))).flat();
  // The newest loss of a name is the one that counts.
  return new Map(losses.filter(([name]) => absent.includes(name)).reverse());
}

async function pastSteps({ history }: Project): Promise<Step[]> {
  const commits = (await history.commits(SERVER_FILE, { limit: MAX_COMMITS })) ?? [];
  const steps = commits.map(async ({ sha, parent }) => {
    const [before, after] = await Promise.all(
      [parent, sha].map((at) => (at ? history.entryAt(at, SERVER_FILE) : null)),
    );
    return after === undefined ? {} : { before, after, commit: sha };
  });
  return Promise.all(steps);
}

async function lossesIn({ project, change }: RuleContext, { before, after, commit }: Step): Promise<[string, Loss][]> {
  const [had = [], has = []] = await Promise.all([serversIn(project, before), serversIn(project, after)]);
  const gone = had.filter((name) => !has.includes(name));
  const [added, ...others] = has.filter((name) => !had.includes(name));
  const successor = gone.length === 1 && added && others.length === 0 ? `, which added ${quote(added)}` : '';
  const inChange = change !== undefined && commit === undefined;
  return gone.map((name) => {
    const message = `${quote(name)} left ${quote(SERVER_FILE)} in ${describeWhen(commit, inChange)}${successor}.`;
    return [name, { what: 'MCP server', inChange, evidence: [{ message, ...(commit && { commit }) }] }];
  });
}

/** As they stand in the names of tools. `undefined` when the file does not parse. */
async function serversIn({ workspace }: Project, entry: TreeEntry | null | undefined): Promise<string[] | undefined> {
  if (!entry) return [];
  const settings = await workspace.facts.extract(SETTINGS, entry);
  return !settings || settings.fault ? undefined : settings.servers.map(inToolName);
}
