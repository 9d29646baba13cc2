import { expect, test } from 'vitest';
import { fixRepository, readFile } from '../../support/fix.js';
import { createRepository, rows } from '../../support/repository.js';

const HERE = 'HERE="$(cd -- "$(dirname "${BASH_SOURCE[0]}")" >/dev/null 2>&1 && pwd -P)"';
const scripts = (cases) => Object.fromEntries(cases.map((text, n) => [`tools/ci/${n + 10}.sh`, `${text}\n`]));
const missing = { only: ['missing-script'] };

test('resolves each way in which a script finds its folder or the root', async () => {
  const cases = [
    `${HERE}\nsource "$HERE/../gone.sh"`,
    '. "$(dirname "$0")/../gone.sh"',
    '. "${0%/*}/../gone.sh"',
    'source "${0:A:h:h}/gone.sh"',
    'D=`dirname $(readlink -f $0)`; bash -x $D/../gone.sh',
    'readonly TOP=$(git rev-parse --show-toplevel)\nsh "${TOP}/tools/gone.sh"',
    'TOP="${TOP:-$(git rev-parse --show-toplevel)}"\nLIB=$TOP/tools\nmain() { "$LIB/gone.sh"; }',
    'cd "$(dirname "$0")/.." || exit 1\n(cd /tmp; ls)\nsource gone.sh',
    'source tools/gone.sh',
    'source "$REPO_ROOT/tools/lib.sh"\nsource "$REPO_ROOT/tools/gone.sh"',
  ];
  const { findings } = await createRepository({ ...scripts(cases), 'tools/lib.sh': '' }).check(missing);
  expect(findings.map(({ path }) => path)).toEqual(Object.keys(scripts(cases)));
  for (const { message } of findings) expect(message).toContain('`tools/gone.sh`');
  expect(findings[0].message).toBe(
    'The script sources `$HERE/../gone.sh`, that is `tools/gone.sh`, which does not exist.',
  );
});

test('says nothing of what it cannot know, or what the script allows for', async () => {
  const cases = [
    'source "$ELSEWHERE/gone.sh"; source ~/gone.sh; source /opt/gone.sh; source "$REPO_ROOT/gone.sh"',
    `${HERE}\n[ -f "$HERE/gone.sh" ] && source "$HERE/gone.sh"`,
    `${HERE}\nif [[ -d $HERE/extra ]]; then . $HERE/extra/gone.sh; fi`,
    `${HERE}\nsource "$HERE/gone.sh" || true`,
    `${HERE}\necho true > "$HERE/made.sh"; bash "$HERE/made.sh"`,
    `${HERE}\nsource "$HERE/.env" "$HERE/ignored.sh"; source "$HERE/ignored.sh"; . "$HERE/venv/bin/activate"`,
    `${HERE}\nif [ -n "$CI" ]; then HERE=/opt; fi\nsource "$HERE/gone.sh"`,
    `${HERE}\nif installed; then . "$HERE/lib/10.sh"; else . "$HERE/10.sh"; fi`,
    'cd "$1"\nsource tools/gone.sh',
    'curl -O https://example.com/i.tgz\nsh ./install.sh',
    "cat <<EOF\nsource tools/gone.sh\nEOF\n# source tools/gone.sh\necho 'source tools/gone.sh'",
  ];
  expect(rows(await createRepository({ ...scripts(cases), '.gitignore': 'ignored.sh\n' }).check(missing))).toEqual([]);
});

test('blames the change that moved the file, in a script that it left alone', async () => {
  const repository = createRepository({
    'bin/deploy': '#!/usr/bin/env bash\nsource "$REPO_ROOT/lib/log"\n',
    'lib/log': 'log() { :; }\n',
  });
  const sha = repository.commit({ 'lib/log': null, 'lib/logging': 'log() { :; }\n' });
  const inChange = await repository.check({ ...missing, base: 'HEAD^' });
  expect(rows(inChange)).toEqual(['bin/deploy:2 missing-script error']);
  expect(inChange.findings[0].evidence).toEqual([
    { message: '`lib/log` was renamed to `lib/logging` in this change.' },
  ]);
  expect((await repository.check(missing)).findings[0].evidence).toMatchObject([{ commit: sha }]);
  repository.commit({ 'bin/deploy': '#!/usr/bin/env bash\nset -e\nsource "$REPO_ROOT/lib/log"\n' });
  expect(rows(await repository.check({ ...missing, base: 'HEAD^' }))).toEqual([]);
});

test('notes paths that work from one folder only, or climb', async () => {
  const cases = [
    'source tools/lib.sh',
    '. ../lib.sh',
    'TOP="$(dirname "$0")/../.."\n. "$TOP/tools/lib.sh"\nbash "$TOP/tools/lib.sh"',
    `${HERE}\n. "$HERE/../lib.sh"`,
    'cd "$(git rev-parse --show-toplevel)"\n. tools/lib.sh',
  ];
  const repository = createRepository({
    ...scripts(cases),
    'tools/lib.sh': ':\n',
    '.husky/pre-push': '. tools/lib.sh\n',
  });
  const { findings } = await repository.check({ only: ['fragile-path'] });
  expect(findings.map(({ line, message }) => `${line} ${message}`)).toEqual([
    "1 `tools/lib.sh` is found only when the script is run from the repository's root.",
    '1 `../lib.sh` is found only when the script is run from `tools/ci/`.',
    '1 `TOP=$(dirname "$0")/../..` climbs several folders on the way to `tools/lib.sh`, so it breaks if the script moves.',
  ]);
});

test('takes a sourced file with no extension for a library, unless it is named like settings', async () => {
  const cases = [`${HERE}\n. "$HERE/helpers"`, `${HERE}\n. "$HERE/config"; . "$HERE/.env"; "$HERE/program"`];
  expect(rows(await createRepository(scripts(cases)).check(missing))).toEqual([
    'tools/ci/10.sh:2 missing-script error',
  ]);
});

test('reads a script in the root by its shebang', async () => {
  const repository = createRepository({ bootstrap: `#!/bin/sh\n${HERE}\n. "$HERE/gone.sh"\n` });
  expect(rows(await repository.check(missing))).toEqual(['bootstrap:3 missing-script error']);
});

test('reports a file in a folder named like build output only if it was once there', async () => {
  const repository = createRepository(
    { 'build/run.sh': `${HERE}\n. "$HERE/steps.sh"\n. "$HERE/made.sh"\n`, 'build/steps.sh': ':\n' },
    { 'build/steps.sh': null },
  );
  expect(rows(await repository.check(missing))).toEqual(['build/run.sh:2 missing-script error']);
});

test('spares a file that an image puts beside the script', async () => {
  const before = { 'start.sh': 'python serve.py\n', 'serve.py': 'print(1)\n' };
  const moved = { 'serve.py': null, 'tools/serve.py': 'print(1)\n' };
  expect(rows(await createRepository(before, moved).check(missing))).toEqual(['start.sh:1 missing-script error']);
  const image = { ...moved, Dockerfile: 'COPY start.sh tools/serve.py ./\n' };
  expect(rows(await createRepository(before, image).check(missing))).toEqual([]);
});

test('follows a rename into the variable that holds the whole path', async () => {
  const script = (name: string) => `${HERE}\nreadonly LIB="$HERE/${name}"\nsource "$LIB"\nbash "$LIB"\n`;
  const library = 'greet() { echo hello; }\n';
  const repository = createRepository(
    { 'tools/run.sh': script('lib.sh'), 'tools/lib.sh': library },
    { 'tools/lib.sh': null, 'tools/lib/common.sh': library },
  );
  await fixRepository(repository);
  expect(readFile(repository, 'tools/run.sh')).toBe(script('lib/common.sh'));
});
