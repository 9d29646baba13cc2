import type { Doc } from '../engine/doc.js';
import { quote } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import { type CallSite, callSitesIn, locateCall } from '../rules/claims/commands/call-sites.js';
import { definerOf, mayOffer, RUNNERS, readCatalog } from '../rules/claims/commands/catalog.js';
import { closestWord } from '../util/similar.js';
import { wholeWord } from '../util/text.js';
import { confirmed, type Draft, lineWhere, unknown } from './statement.js';

/** The package scripts, make targets, recipes and tasks that a doc runs. */
export function tasksIn(project: Project, doc: Doc): Promise<Draft[]> {
  return Promise.all(callSitesIn(project, doc).map((site) => judge(project, site)));
}

async function judge(project: Project, site: CallSite): Promise<Draft> {
  const { workspace, tree, snapshot } = project;
  const { call, excerpt } = site;
  const { noun } = RUNNERS[call.kind];
  const stated = { kind: 'command', ...excerpt } as const;
  const place = await locateCall(project, tree, site);
  const files = [...new Set([...(place?.files ?? []), ...(place?.hinted ?? [])])];
  const catalog = (await Promise.all(files.map((path) => readCatalog(workspace, tree, call.kind, path)))).flat();
  const definer = definerOf(catalog, call.name);
  if (definer) {
    const { path, prefix } = definer;
    const name = wholeWord(call.name.slice(prefix.length) || 'default').source;
    const definition = new RegExp(
      call.kind === 'script' ? String.raw`"${name}"\s*:\s*"` : String.raw`^\s*[@"']?${name}.*:`,
    );
    const line = lineWhere(await snapshot.text(path), (text) => definition.test(text)) ?? 1;
    return { ...stated, ...confirmed(`The ${noun} is defined.`, { path, line }) };
  }
  const [path] = files;
  if (path === undefined) return { ...stated, ...unknown(`No file here defines a ${noun} for where it runs.`) };
  const nearest = closestWord(
    call.name,
    catalog.flatMap(({ prefix, tasks }) => tasks?.names.map((name) => prefix + name) ?? []),
  );
  const reason = `${quote(path)} has no ${noun} ${quote(call.name)}.${nearest ? ` The nearest is ${quote(nearest)}.` : ''}`;
  const isMissing = !call.mayBeProgram && !mayOffer(catalog, call);
  return { ...stated, ...unknown(reason, { path }), isMissing, isPlaced: true };
}
