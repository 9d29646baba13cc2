import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { join, posix, relative } from 'node:path';
import { matchPatterns } from '../../src/util/glob.js';

export interface Stage {
  /** The folder that stands for the image's `/`. */
  readonly root: string;
  workdir: string;
  readonly env: Record<string, string>;
  /** The last of each instruction that only describes the container. */
  readonly declared: Record<string, string>;
}

const DECLARATIONS = ['USER', 'VOLUME', 'EXPOSE', 'HEALTHCHECK', 'ENTRYPOINT', 'CMD'];

/** Carries out the Dockerfile in folders below `scratch`, with this machine's Node for the base image. */
export function replayDockerfile(scratch: string): Stage {
  const context = buildContext(join(scratch, 'context'));
  const stages = new Map<string, Stage>();
  let stage!: Stage;
  for (const line of readFileSync('Dockerfile', 'utf8').split('\n')) {
    if (!line || line.startsWith('#')) continue;
    const [instruction, ...words] = line.split(' ');
    if (instruction === 'FROM') {
      stage = { root: join(scratch, `stage-${stages.size}`), workdir: '/', env: {}, declared: {} };
      stages.set(words[2] ?? '', stage);
    } else if (instruction === 'WORKDIR') {
      stage.workdir = words[0];
      mkdirSync(inside(stage, '.'), { recursive: true });
    } else if (instruction === 'ENV')
      Object.assign(stage.env, Object.fromEntries(words.map((word) => word.split('='))));
    else if (instruction === 'COPY') copy(words, stage, (name) => (name ? stages.get(name)?.root : context) ?? '');
    else if (instruction === 'RUN') run(words, stage);
    else if (DECLARATIONS.includes(instruction)) stage.declared[instruction] = words.join(' ');
    else throw new Error(`The replay does not know ${instruction}`);
  }
  return stage;
}

export function inside(stage: Stage, path: string): string {
  return join(stage.root, posix.resolve(stage.workdir, path));
}

function buildContext(folder: string): string {
  const isIgnored = matchPatterns(readFileSync('.dockerignore', 'utf8').split('\n').filter(Boolean));
  cpSync(process.cwd(), folder, { recursive: true, filter: (path) => !isIgnored(relative('.', path)) });
  return folder;
}

function copy(words: string[], stage: Stage, rootOf: (stageName?: string) => string): void {
  const from = rootOf(words[0].match(/^--from=(.+)/)?.[1]);
  const sources = words.filter((word) => !word.startsWith('--'));
  const target = sources.pop() ?? '';
  for (const source of sources) {
    const path = inside(stage, target.endsWith('/') ? target + posix.basename(source) : target);
    cpSync(join(from, source), path, { recursive: true, verbatimSymlinks: true });
  }
}

function run(words: string[], stage: Stage): void {
  // Absolute paths go below the stage's folder, and the image's user becomes whoever runs the test.
  const local = words.map((word) => (word.startsWith('/') ? inside(stage, word) : word));
  const command = local.join(' ').replace('node:node', '$(id -u):$(id -g)');
  const { NODE_ENV: _, ...env } = process.env;
  execFileSync('sh', ['-c', command], { cwd: inside(stage, '.'), env: { ...env, ...stage.env }, stdio: 'pipe' });
}
