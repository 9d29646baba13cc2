import { expect, it } from 'vitest';
import { fixRepository, readFile } from '../../support/fix.js';
import { createRepository } from '../../support/repository.js';

const only = ['missing-script' as const];
const missing = async (repository, options = {}) =>
  (await repository.check({ only, ...options })).findings.map(({ path, line, target }) => `${path}:${line} ${target}`);
const workflow = (steps: string) => `on: push\njobs:\n  build:\n    runs-on: ubuntu-latest\n${steps}`;

it('reads each line of a Makefile in a shell of its own, with its variables', async () => {
  const repository = createRepository({
    'tools/here.sh': '',
    Makefile: [
      'TOOLS := tools',
      'all:',
      '\t@cd tools && ./here.sh',
      '\t./$(TOOLS)/here.sh',
      '\tbash $(TOOLS)/absent.sh',
      '\t-bash tools/optional.sh',
      '\t$(PYTHON) tools/absent.py \\',
      '\t  --fast',
      '\tbash $(ELSEWHERE)/other.sh',
      '\tbash tools/made.sh',
      '\t./tools/program',
      'tools/made.sh:',
      '\tgenerate',
    ].join('\n'),
  });
  expect(await missing(repository)).toEqual(['Makefile:5 $(TOOLS)/absent.sh', 'Makefile:7 tools/absent.py']);
});

it("starts a package's scripts in its own folder, and spares what a build makes", async () => {
  const scripts = { a: 'bash scripts/root.sh', b: 'node "scripts/own.js"', c: 'node lib/main.js', d: 'node main.js' };
  const repository = createRepository({
    'scripts/root.sh': '',
    'web/scripts/own.js': '',
    'web/main.ts': '',
    'web/package.json': JSON.stringify({ scripts }, null, 2),
  });
  expect(await missing(repository)).toEqual(['web/package.json:3 scripts/root.sh']);
});

it('follows the working folder of a task, a recipe and a step', async () => {
  const repository = createRepository({
    'api/run.sh': '',
    'Taskfile.yml': [
      'tasks:',
      '  right: { dir: api, cmds: [./run.sh] }',
      '  wrong:',
      '    cmds:',
      '      - cmd: bash run.sh',
      '      - bash {{.ROOT_DIR}}/api/run.sh',
      '  unknown: { dir: "{{.PLACE}}", cmds: [./run.sh] }',
    ].join('\n'),
    justfile: "[working-directory: 'api']\nright:\n  ./run.sh\n\nwrong arg:\n  cd api\n  @./run.sh {{arg}}\n",
    '.github/workflows/ci.yml': workflow(
      [
        '    defaults: { run: { working-directory: api } }',
        '    steps:',
        '      - uses: actions/checkout@v4',
        '      - run: ./run.sh',
        '      - working-directory: .',
        '        run: |',
        '          echo start',
        '          ./run.sh',
      ].join('\n'),
    ),
  });
  expect(await missing(repository)).toEqual([
    '.github/workflows/ci.yml:12 ./run.sh',
    'Taskfile.yml:5 run.sh',
    'justfile:7 ./run.sh',
  ]);
});

it('follows variables that hold the root', async () => {
  const repository = createRepository({
    'ci/here.sh': '',
    Makefile: 'TOP := $(shell git rev-parse --show-toplevel)\nall:\n\tsudo -E $(TOP)/ci/one.sh\n',
    'Taskfile.yml': 'vars:\n  TOP: { sh: pwd }\n  CI: "{{.TOP}}/ci"\ntasks:\n  all: bash {{.CI}}/two.sh\n',
  });
  expect(await missing(repository)).toEqual(['Makefile:3 $(TOP)/ci/one.sh', 'Taskfile.yml:5 {{.CI}}/two.sh']);
});

it("tells a job's own checkout from another repository's", async () => {
  const steps = [
    '    steps:',
    '      - { uses: actions/checkout@v4, with: { path: own } }',
    '      - { uses: actions/checkout@v4, with: { path: theirs, repository: acme/tools } }',
    '      - run: bash own/ci/here.sh && bash theirs/ci/any.sh && bash own/ci/absent.sh',
  ];
  const repository = createRepository({ 'ci/here.sh': '', '.github/workflows/ci.yml': workflow(steps.join('\n')) });
  expect(await missing(repository)).toEqual(['.github/workflows/ci.yml:8 own/ci/absent.sh']);
});

it('blames the change that takes the file away, and no later one', async () => {
  const repository = createRepository({ Makefile: 'ship:\n\t./bin/ship\n', 'bin/ship': 'one\n' }, { 'bin/ship': null });
  expect(await missing(repository, { base: 'HEAD^' })).toEqual(['Makefile:2 ./bin/ship']);
  repository.commit({ Makefile: 'ship:\n\t./bin/ship --now\n' });
  expect(await missing(repository, { base: 'HEAD^' })).toEqual([]);
});

it('suggests a similar name, and does not fix by it', async () => {
  const repository = createRepository({ 'ci/deploy.sh': '', 'ci/all.sh': 'source "$(dirname "$0")/deplyo.sh"\n' });
  expect((await repository.check({ only })).findings).toMatchObject([{ suggestion: '$(dirname "$0")/deploy.sh' }]);
  expect((await fixRepository(repository)).fixes).toEqual([]);
});

it('follows a rename of the file, or of the script that runs it', async () => {
  const [log, start] = ['log() { echo "$@"; }\n', '#!/bin/sh\nHERE=$(dirname "$0")\necho starting the service now\n'];
  const repository = createRepository(
    {
      'lib/log.sh': log,
      'lib/env.sh': 'A=1\n',
      'start.sh': `${start}. "$HERE/lib/env.sh"\n`,
      Makefile: 'L = lib\nall:\n\tbash $(L)/log.sh\n',
      'package.json': '{ "scripts": { "log": "bash \\"./lib/log.sh\\"" } }\n',
    },
    { 'lib/log.sh': null, 'lib/out/log.sh': log, 'start.sh': null, 'bin/start.sh': `${start}. "$HERE/lib/env.sh"\n` },
  );
  await fixRepository(repository);
  expect(['Makefile', 'package.json', 'bin/start.sh'].map((path) => readFile(repository, path))).toEqual([
    'L = lib\nall:\n\tbash $(L)/out/log.sh\n',
    '{ "scripts": { "log": "bash \\"./lib/out/log.sh\\"" } }\n',
    `${start}. "$HERE/../lib/env.sh"\n`,
  ]);
});

it('says so when a package.json does not parse', async () => {
  const repository = createRepository({ 'package.json': '{\n  "scripts": { "a": "b" },\n}\n' });
  expect((await repository.check({ only: ['missing-command'] })).findings).toMatchObject([
    { path: 'package.json', line: 2, message: expect.stringContaining('a comma follows the last item') },
  ]);
});
