import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { generateRepository, type RepositorySize } from './generate.js';
import { timeMcp } from './mcp.js';
import { installPeers } from './peers.js';
import { type Contender, peakMemory, race } from './race.js';
import { cloneWithChange } from './scratch-clone.js';
import { SHAPES, writeShape } from './shapes.js';

const LINK_RULES = ['--only', 'broken-link,broken-anchor,undefined-reference'];
const SMALL: RepositorySize = { docs: 10, files: 40, commits: 20 };
const SCALING_START: RepositorySize = { docs: 1000, files: 20_000, commits: 1000 };
const SHAPE_SIZE = 200;
const SHAPE_COMMANDS = ['check', 'check --base HEAD^', 'audit'];

const ms = (time: number): string => `${Math.round(time)} ms`;
const mb = (memory: number): string => `${Math.round(memory)} MB`;
const times = (ours: number, theirs: number): string => `${(ours / theirs).toFixed(2)} ×`;

function check(scratch: string, cwd: string, ...flags: string[]): Contender {
  return docsteward(scratch, cwd, 'check', ...flags);
}

function docsteward(scratch: string, cwd: string, ...words: string[]): Contender {
  const command = [process.execPath, resolve('dist/docsteward.cjs'), ...words];
  return { cwd, command, env: { XDG_CACHE_HOME: join(scratch, 'cache') } };
}

export async function benchPeers(scratch: string, source: string, runs: number, withRemark: boolean): Promise<void> {
  const [clone, staged, small] = [join(scratch, 'clone'), join(scratch, 'staged'), join(scratch, 'small')];
  await Promise.all([
    cloneWithChange(source, clone),
    cloneWithChange(source, staged),
    generateRepository(small, SMALL),
  ]);
  execFileSync('git', ['-C', staged, 'reset', '--quiet', '--soft', 'HEAD^']);
  const { remark, ...peers } = installPeers(clone);
  const ours = {
    'check --staged, warm, five files': check(scratch, staged, '--staged'),
    'check --base, warm, five files': check(scratch, clone, '--base', 'HEAD^'),
    'check, every rule, warm': check(scratch, clone),
    'check, the link rules, cold': check(scratch, clone, '--no-cache', ...LINK_RULES),
    'check, every rule, cold': check(scratch, clone, '--no-cache'),
    'check, ten docs': check(scratch, small),
  };
  const node = { cwd: small, command: [process.execPath, '-e', '0'] };
  const time: Record<string, number> = race(
    { ...peers, ...(withRemark && { remark }), ...ours, 'node -e 0': node },
    runs,
  );
  const served = await timeMcp(clone, join(scratch, 'cache'), runs);
  for (const [tool, taken] of Object.entries(served)) time[`MCP ${tool}, after one edit`] = taken;
  const rowOf = (taken: number): object => ({
    time: ms(taken),
    lychee: times(taken, time.lychee),
    rumdl: times(taken, time.rumdl),
  });
  console.table(Object.fromEntries(Object.entries(time).map(([name, taken]) => [name, rowOf(taken)])));
  console.log(`Peak memory, every rule, cold: ${mb(peakMemory(ours['check, every rule, cold']))}`);
}

/** Each command on each shape, and on ten times as much of it. */
export function benchShapes(scratch: string, runs: number): void {
  const rows = Object.entries(SHAPES).map(([name, shape], index) => {
    const [few, many] = [SHAPE_SIZE, SHAPE_SIZE * 10].map((count) => {
      const folder = join(scratch, `${index}-${count}`);
      writeShape(folder, shape(count));
      return folder;
    });
    const cells = SHAPE_COMMANDS.map((words) => {
      const [small, large] = [few, many].map((cwd) => docsteward(scratch, cwd, ...words.split(' '), '--no-cache'));
      const time = race({ small: { ...small, maxRuns: runs }, large: { ...large, maxRuns: runs } }, runs);
      return [words, `${ms(time.large)}: ${times(time.large, time.small)}`];
    });
    return [name, Object.fromEntries(cells)];
  });
  console.log(`At ${SHAPE_SIZE * 10} of each, and against ${SHAPE_SIZE}:`);
  console.table(Object.fromEntries(rows));
}

export async function benchScaling(scratch: string, runs: number): Promise<void> {
  const contenders: Record<string, Contender> = {};
  for (const grown of [undefined, 'docs', 'files', 'commits'] as const) {
    const folder = join(scratch, grown ?? 'start');
    await generateRepository(folder, grown ? { ...SCALING_START, [grown]: SCALING_START[grown] * 10 } : SCALING_START);
    contenders[grown ? `ten times the ${grown}` : 'start'] = check(scratch, folder, '--no-cache');
  }
  const time = race(contenders, runs);
  const memory = Object.fromEntries(Object.entries(contenders).map(([name, one]) => [name, peakMemory(one)]));
  const rowOf = (name: string): Record<string, string> => ({
    time: `${ms(time[name])}: ${times(time[name], time.start)}`,
    memory: `${mb(memory[name])}: ${times(memory[name], memory.start)}`,
  });
  console.log('Start:', SCALING_START);
  console.table(Object.fromEntries(Object.keys(contenders).map((name) => [name, rowOf(name)])));
}
