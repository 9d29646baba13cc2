import { expect, it } from 'vitest';
import { judge, linksTo } from '../support/links.js';

const NAMES = ['HEAT', 'TIME', 'FAN', 'RACK', 'STEAM', 'LIGHT'];
const PAGE = NAMES.map((name) => `## OVEN_${name}\n`).join('\n');
const anchors = (mark: string, names: string[]) => names.map((name) => `vars.md#oven${mark}${name.toLowerCase()}`);

it("accepts another renderer's anchors in a folder that always spells them so, and still finds a dead one", async () => {
  const { broken } = await judge({
    'manual/vars.md': PAGE,
    'manual/a.md': linksTo(...anchors('-', NAMES.slice(0, 3))),
    'manual/b.md': linksTo(...anchors('-', [...NAMES.slice(3), 'GRILL'])),
  });
  expect(broken).toEqual(['vars.md#oven-grill']);
});

it("reports them where the folder also has github.com's own", async () => {
  const { broken } = await judge({
    'manual/vars.md': PAGE,
    'manual/a.md': linksTo(...anchors('-', NAMES.slice(0, 3)), ...anchors('_', NAMES)),
    'manual/b.md': linksTo(...anchors('-', NAMES.slice(3))),
  });
  expect(broken).toEqual(anchors('-', NAMES));
});
