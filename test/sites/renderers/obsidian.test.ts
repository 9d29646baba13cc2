import { expect, test } from 'vitest';
import { judge, linksTo } from '../../support/links.js';

test('notes are found by name, whatever the case, and only within the vault', async () => {
  const { broken } = await judge({
    'vault/.obsidian/app.json': '{}',
    'vault/Home.md': `[[glaze v1.2]] [[Glaze v1.2#Mixing: dry#Sieve]] [[#Here]] [[Outside]] [[Slip]]\n%% [[Hidden]] %% \`[[Code]]\`\n\n# Here\n\n${linksTo('Glaze%20v1.2.md#Mixing%20dry', 'Lost.md')}`,
    'vault/deep/Glaze v1.2.md': '---\naliases: [Slip]\n---\n# Mixing: dry\n## Sieve',
    'Outside.md': '[[Anything]]',
  });
  expect(broken).toEqual(['Outside', 'Slip', 'Lost.md']);
});

test('a published vault is known by its style sheet when git ignores its settings', async () => {
  const vault = { 'en/publish.css': '', 'en/a.md': '![pot](pot.png) [[Lost]]', 'en/art/pot.png': '' };
  expect((await judge({ ...vault, '.gitignore': '.obsidian' })).broken).toEqual(['Lost']);
  expect((await judge(vault)).broken).toEqual(['pot.png']);
});
