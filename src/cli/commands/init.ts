import { lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { CONFIG_PATHS } from '../../config/settings.js';
import { openProject } from '../../engine/project.js';
import { type LocalRun, withLocalRun } from '../../local/local-run.js';
import { printable } from '../../report/printable.js';
import { starterConfig } from '../../report/starter-config.js';
import { messageOf, UsageError } from '../../util/usage-error.js';
import type { SharedFlags } from '../options.js';
import { withProgress } from '../progress.js';

export async function init(directory: string, { cache }: Pick<SharedFlags, 'cache'>): Promise<void> {
  const report = await withProgress((onProgress) => withLocalRun({ directory, cache, onProgress }, writeConfig));
  process.stdout.write(report);
}

async function writeConfig({ repository: { root, kind }, workspace, head }: LocalRun): Promise<string> {
  if (kind === 'bare') throw new UsageError(`${root} is a bare clone, so there is nowhere to write a config.`);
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
