import { basename } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { NO_SETTINGS } from '../../src/config/settings.js';
import { checkChange, checkProject } from '../../src/engine/check.js';
import { openProject } from '../../src/engine/project.js';
import { createWorkspace } from '../../src/engine/workspace.js';
import { createInlineParser } from '../../src/facts/inline-parser.js';
import { EMPTY_HISTORY } from '../../src/repo/local/local-history.js';
import { blobSha, FILE_MODE, SYMLINK_MODE, Tree } from '../../src/repo/tree.js';
import { LINK_RULES } from '../../src/rules/links/index.js';
import { createMemoryCache, NO_CACHE } from '../../src/util/cache.js';

const PATHS = ['README.md', 'a.md', 'docs/README.md', 'docs/a.md', 'docs/b.md', 'src/x.ts'];
const SYMLINKS = { 'alias.md': 'docs/b.md', manual: 'docs' };
const link = fc
  .tuple(
    fc.constantFrom('', '', '../', '/'),
    fc.constantFrom(...PATHS, 'b.md', '%61.md', 'docs', 'src/', 'src/.', 'alias.md', 'manual', 'manual/b.md', ''),
    fc.constantFrom('', '#one', '#two', '#one-1'),
  )
  .map((parts) => `[link](${parts.join('')})`);
const line = fc.oneof(link, link, fc.constantFrom('# One', '## Two', '[a][label]', '[label]: a.md', 'Prose.'));
const text = fc.array(line, { maxLength: 5 }).map((lines) => `${lines.join('\n\n')}\n`);
const files = fc.dictionary(fc.constantFrom(...PATHS), text, { minKeys: 2 });
const edit = fc.record({
  kind: fc.constantFrom('remove', 'move', 'prepend', 'rewrite'),
  from: fc.nat(),
  to: fc.constantFrom(...PATHS),
  text,
});

function applyEdits(before, edits) {
  const after = { ...before };
  for (const { kind, from, to, text } of edits) {
    const path = Object.keys(after)[from % Object.keys(after).length] ?? to;
    const old = after[path] ?? '';
    if (kind === 'remove' || kind === 'move') delete after[path];
    if (kind === 'move') after[to] = old;
    if (kind === 'prepend') after[path] = `${text}\n${old}`;
    if (kind === 'rewrite') after[to] = text;
  }
  return after;
}

function inMemory() {
  const blobs = new Map();
  const reads = [];
  const parser = createInlineParser();
  const repository = {
    origin: async () => undefined,
    history: () => EMPTY_HISTORY,
    async read({ path, sha }) {
      reads.push(path);
      return blobs.get(sha);
    },
  };
  const entryOf = ([path, text]) => {
    const sha = blobSha(Buffer.from(text));
    blobs.set(sha, Buffer.from(text));
    return { path, mode: FILE_MODE, sha };
  };
  const symlinks = Object.entries(SYMLINKS).map((pair) => ({ ...entryOf(pair), mode: SYMLINK_MODE }));
  const treeOf = (state) => new Tree([...Object.entries(state).sort().map(entryOf), ...symlinks]);
  const workspace = (cache) => createWorkspace({ repository, settings: NO_SETTINGS, cache, parser, now: new Date(0) });
  const fullCheck = async (state, cache) =>
    checkProject(await openProject(workspace(cache), treeOf(state)), LINK_RULES);
  return { treeOf, workspace, fullCheck, reads };
}

it('reports for a change what a full check of its head finds and a full check of its base does not', async () => {
  const { treeOf, workspace, fullCheck } = inMemory();
  const warm = createMemoryCache();
  let blamed = 0;
  const property = fc.asyncProperty(files, fc.array(edit, { minLength: 1, maxLength: 3 }), async (before, edits) => {
    const after = applyEdits(before, edits);
    const { findings, change } = await checkChange(workspace(warm), treeOf(before), treeOf(after), LINK_RULES);
    const [base, head] = [await fullCheck(before, NO_CACHE), await fullCheck(after, NO_CACHE)];
    // A broken link that is only spelled anew, or moved to another doc, stays an older one, which two full checks cannot tell.
    const textAfter = (path) => after[change.files.find(({ before }) => before?.path === path)?.path ?? path];
    const isRewritten = ({ path, target }) => !textAfter(path)?.includes(`(${target})`);
    fc.pre(!base.findings.some((older) => older.rule !== 'undefined-reference' && isRewritten(older)));
    // So does one that came with a copy of a namesake.
    const isCopy = ({ path }) =>
      Object.keys(before).some(
        (other) =>
          other !== change.pathBefore(path) && basename(other) === basename(path) && before[other] === after[path],
      );
    fc.pre(!change.files.some(isCopy));
    // Only the base can refute a link that a move has sent out of the repository.
    fc.pre(
      !findings.some(
        ({ path, target }) => !path.includes('/') && change.pathBefore(path) !== path && target.startsWith('../'),
      ),
    );
    const name = ({ rule, target }, path) => `${rule} ${path} ${target}`;
    const expected = head.findings.map((finding) => name(finding, change.pathBefore(finding.path)));
    for (const older of base.findings) {
      const index = expected.indexOf(name(older, older.path));
      if (index >= 0) expected.splice(index, 1);
    }
    expect(findings.map((finding) => name(finding, change.pathBefore(finding.path))).sort()).toEqual(expected.sort());
    const place = ({ path, line, column, fingerprint }) => `${path}:${line}:${column} ${fingerprint}`;
    expect(head.findings.map(place)).toEqual(expect.arrayContaining(findings.map(place)));
    blamed += findings.length;
  });
  await fc.assert(property, { seed: 4, numRuns: 400 });
  expect(blamed).toBeGreaterThan(100);
});

it('reads only the docs that the cache has not seen', async () => {
  const { fullCheck, reads } = inMemory();
  const cache = createMemoryCache();
  await fullCheck({ 'a.md': '[b](b.md)', 'b.md': '# B' }, cache);
  reads.length = 0;
  await fullCheck({ 'moved.md': '[b](b.md)', 'b.md': '# Edited' }, cache);
  expect(reads.filter((path) => !(path in SYMLINKS))).toEqual(['b.md']);
});
