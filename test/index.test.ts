import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import * as api from '../src/index.js';
import { createRepository, runCli } from './support/repository.js';

const README = '# Tool\n\nSee [setup](docs/setup.md).\n';
const SETUP = '# Setup\n\nInstall it, then run it.\n';

function renamedSample() {
  const first = { 'README.md': README, 'docs/setup.md': SETUP };
  return createRepository(first, { 'docs/setup.md': null, 'docs/install.md': SETUP }).root;
}

describe("the package's API", () => {
  it('exports these names and no others', () => {
    expect(Object.keys(api).sort()).toEqual(['audit', 'check', 'planFixes', 'probotApp']);
  });

  it('gives what the command prints', async () => {
    const directory = renamedSample();
    const result = await api.check({ directory, base: 'HEAD^', cache: false });
    expect(result.findings).toMatchObject([{ rule: 'broken-link', target: 'docs/setup.md' }]);
    expect(result).toEqual(JSON.parse(runCli(['check', directory, '--base', 'HEAD^', '--format', 'json']).stdout));
    expect((await api.audit({ directory, cache: false })).score.overall).toBeLessThan(100);
  });

  it('plans fixes and writes nothing', async () => {
    const directory = renamedSample();
    const { files } = await api.planFixes({ directory, cache: false });
    expect(files.map(({ path, content }) => [path, Buffer.from(content).toString()])).toEqual([
      ['README.md', README.replace('setup.md', 'install.md')],
    ]);
    expect(readFileSync(join(directory, 'README.md'), 'utf8')).toBe(README);
  });

  it('refuses a mistyped rule', async () => {
    await expect(api.check({ only: ['broken-lnk'] })).rejects.toThrow('Did you mean broken-link?');
  });
});
