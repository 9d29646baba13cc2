import { lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { CONFIG_PATHS } from '../../config/settings.js';
import { openProject } from '../../engine/project.js';
import { type LocalRun, withLocalRun } from '../../local/local-run.js';
import { printable } from '../../report/printable.js';
import { starterConfig } from '../../report/starter-config.js';
import { type ScaffoldChoice, scaffold } from '../../scaffold/scaffold.js';
import { messageOf, UsageError } from '../../util/usage-error.js';
import type { SharedFlags } from '../options.js';
import { print } from '../output.js';
import { withProgress } from '../progress.js';

type InitFlags = Pick<SharedFlags, 'cache'> & ScaffoldChoice;

const VERBS = { created: 'Wrote', extended: 'Added to', kept: 'Kept' } as const;

export async function init(directory: string, flags: InitFlags): Promise<void> {
  const report = await withProgress((onProgress) =>
    withLocalRun({ directory, cache: flags.cache, onProgress }, (run) => {
      const { root, kind } = run.repository;
      if (kind === 'bare') throw new UsageError(`${root} is a bare clone, so there is nowhere to write.`);
      return flags.agents || flags.docs || flags.site ? writeScaffold(run, flags) : writeConfig(run);
    }),
  );
  print(report);
}

async function writeScaffold({ repository: { root }, workspace, head }: LocalRun, flags: InitFlags): Promise<string> {
  const added = await scaffold(await openProject(workspace, head), root, flags);
  const lines = added.map(({ path, outcome }) => `${VERBS[outcome]} ${printable(relative('.', join(root, path)))}\n`);
  if (added.every(({ outcome }) => outcome === 'kept')) return `${lines.join('')}\nNothing was changed.\n`;
  const steps = [
    flags.agents && '\nStart your agent again, and approve the docsteward server when it asks.\n',
    flags.site && '\nTo see the site, install the dependencies and run the docs:dev script.\n',
  ];
  return [...lines, ...steps.filter(Boolean)].join('');
}

async function writeConfig({ repository: { root }, workspace, head }: LocalRun): Promise<string> {
  const file = join(root, CONFIG_PATHS[0]);
  const shown = (path: string): string => relative('.', path);
  const folder = lstatSync(dirname(file), { throwIfNoEntry: false });
  if (folder && !folder.isDirectory()) throw new UsageError(`${shown(dirname(file))} is not a plain folder.`);
  const taken = CONFIG_PATHS.map((path) => join(root, path)).find((path) => lstatSync(path, { throwIfNoEntry: false }));
  if (taken) throw new UsageError(`${shown(taken)} exists, and was left as it is.`);

  const text = starterConfig(await openProject(workspace, head));
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
  } catch (error) {
    throw new UsageError(`${shown(file)} was not written: ${messageOf(error)}`);
  }
  return `Wrote ${printable(shown(file))}:\n\n${text.split('\n').map(printable).join('\n')}`;
}
