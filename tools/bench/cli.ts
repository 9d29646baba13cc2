import { join, resolve } from 'node:path';
import { generateRepository, type RepositorySize } from './generate.js';
import { installPeers } from './peers.js';
import { type Contender, peakMemory, race } from './race.js';
import { cloneWithChange } from './scratch-clone.js';

const LINK_RULES = ['--only', 'broken-link,broken-anchor,undefined-reference'];
const SMALL: RepositorySize = { docs: 10, files: 40, commits: 20 };
const SCALING_START: RepositorySize = { docs: 1000, files: 20_000, commits: 1000 };

const ms = (time: number): string => `${Math.round(time)} ms`;
const mb = (memory: number): string => `${Math.round(memory)} MB`;
const times = (ours: number, theirs: number): string => `${(ours / theirs).toFixed(2)} ×`;

function check(scratch: string, cwd: string, ...flags: string[]): Contender {
  const command = [process.execPath, resolve('dist/docsteward.cjs'), 'check', ...flags];
  return { cwd, command, env: { XDG_CACHE_HOME: join(scratch, 'cache') } };
}

export async function benchPeers(scratch: string, source: string, runs: number, withRemark: boolean): Promise<void> {
  const [clone, small] = [join(scratch, 'clone'), join(scratch, 'small')];
  await cloneWithChange(source, clone);
  await generateRepository(small, SMALL);
  const { remark, ...rumdl } = installPeers(clone);
  const ours = {
    links: check(scratch, clone, '--no-cache', ...LINK_RULES),
    all: check(scratch, clone, '--no-cache'),
    change: check(scratch, clone, '--base', 'HEAD^'),
  };
  const start = { small: check(scratch, small), node: { cwd: small, command: [process.execPath, '-e', '0'] } };
  const time: Record<string, number> = race({ ...ours, ...rumdl, ...start, ...(withRemark && { remark }) }, runs);
  const against = (name: string): string =>
    `${ms(time[name])}: ${times(time[name], time.rumdl)} rumdl, ${times(time[name], time.rumdlBinary)} its binary`;
  console.table({
    'rumdl, as npm runs it': ms(time.rumdl),
    'rumdl, its binary alone': ms(time.rumdlBinary),
    ...(withRemark && {
      'remark-validate-links': `${ms(time.remark)}: ${times(time.remark, time.links)} our link rules`,
    }),
    'check --no-cache, link rules': against('links'),
    'check --no-cache, all rules': against('all'),
    'check --base, warm, five files': against('change'),
    'check, ten docs': `${ms(time.small)}: ${times(time.small, time.node)} node -e 0`,
    'peak memory, all rules': mb(peakMemory(ours.all)),
  });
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
