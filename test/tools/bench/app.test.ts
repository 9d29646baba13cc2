import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { countAuditRequests, countCheckRequests } from '../../../tools/bench/app/request-counts.js';
import { generateRepository } from '../../../tools/bench/generate.js';
import { useStandIn } from '../../support/stand-in.js';

describe('on 1,000 docs with every rule on, the App', () => {
  const clone = mkdtempSync(join(tmpdir(), 'docsteward-'));
  beforeAll(() => generateRepository(clone, { docs: 1000, files: 3000, commits: 500, bare: true }));
  afterAll(() => rmSync(clone, { recursive: true }));

  it('checks a first pull request in 40 requests, and later ones in 12', async () => {
    const github = await useStandIn();
    const { first, warm } = await countCheckRequests(github, clone, 3);
    expect(github.repositories[0]?.checkRuns.map(({ conclusion }) => conclusion).slice(1)).toEqual(
      Array(3).fill('failure'),
    );
    expect(first).toBeLessThanOrEqual(40);
    expect(Math.max(...warm)).toBeLessThanOrEqual(12);
  });

  it('audits in 150 requests, and a week later in 40', { timeout: 300_000 }, async () => {
    const github = await useStandIn();
    const { first, next } = await countAuditRequests(github, clone);
    expect(github.repositories[0]?.issues.map(({ state }) => state)).toEqual(['closed', 'open']);
    expect(first).toBeLessThanOrEqual(150);
    expect(next).toBeLessThanOrEqual(40);
  });
});
