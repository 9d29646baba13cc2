import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { benchApp } from './app.js';
import { benchPeers, benchScaling, benchShapes } from './cli.js';
import { generateRepository } from './generate.js';

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number above zero.');
  return Number(text);
}

const program = new Command('npm run bench --')
  .argument('[clone]', 'a git repository to measure on; without one, a repository is generated')
  .option('--docs <count>', 'docs to generate', count, 1000)
  .option('--files <count>', 'files to generate, docs included (default: five for each doc)', count)
  .option('--commits <count>', 'commits to generate', count, 1000)
  .option('--runs <count>', 'runs of each command', count, 11)
  .option('--no-remark', 'leave out remark-validate-links, which takes minutes')
  .option('--scaling', 'measure ten times the docs, files and commits, in place of the peers')
  .option('--shapes', 'measure docs that are large in one way, in place of the peers')
  .option('--app', 'measure the App’s requests, CPU time and memory, in place of the peers')
  .parse();
const { docs, files = docs * 5, commits, runs, remark, scaling, shapes, app } = program.opts();
const [clone] = program.args;

const scratch = mkdtempSync(join(tmpdir(), 'docsteward-bench-'));
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, medians of ${runs} runs`);
try {
  if (scaling) await benchScaling(scratch, runs);
  else if (shapes) benchShapes(scratch, runs);
  else {
    const source = clone ? resolve(process.env.INIT_CWD ?? '.', clone) : join(scratch, 'generated');
    if (!clone) await generateRepository(source, { docs, files, commits, bare: true });
    if (app) await benchApp(source, runs);
    else await benchPeers(scratch, source, runs, remark);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
