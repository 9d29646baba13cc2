import { expect, test } from 'vitest';
import { judge, linksTo } from '../../support/links.js';

test('a missing note is a placeholder, and a missing section is broken', async () => {
  const { broken, unverifiable } = await judge({
    '.vscode/extensions.json': '{ "recommendations": ["foam.foam-vscode"] }',
    'home.md': `[[glaze#Mixing]] [[slip]] [[kilns]] [[later]] [[glaze#Drying]]\n\n${linksTo('lost.md')}`,
    'notes/glaze.md': '---\nalias: slip\n---\n# Mixing',
    'kilns/index.md': '',
  });
  expect([broken, unverifiable]).toEqual([['glaze#Drying', 'lost.md'], ['later']]);
});
