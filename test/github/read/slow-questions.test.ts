import { describe, expect, it } from 'vitest';
import { classifyError } from '../../../src/github/errors.js';
import { openGitHubRepository } from '../../../src/github/repository.js';
import type { Fault, LoggedRequest } from '../../../tools/stand-in/index.js';
import { jobContext, useStandIn } from '../../support/stand-in.js';

const PATHS = Array.from({ length: 100 }, (_, index) => `docs/${index}.md`);
const asks = (pattern: RegExp) => (request: LoggedRequest) => pattern.test(request.body?.query ?? '');

async function setUp(kind: Fault['kind'], pattern: RegExp) {
  const github = await useStandIn();
  const hosted = github.createRepository({ files: Object.fromEntries(PATHS.map((path) => [path, `${path}\n`])) });
  const context = jobContext(hosted);
  github.faults.add({ kind, match: asks(pattern), probability: 1 });
  /** The paths that one job gets no answer for. */
  const unanswered = async (question: 'commits' | 'blame', paths = PATHS) => {
    github.faults.count = 0;
    const history = openGitHubRepository(context).history(hosted.sha());
    const answers = await Promise.all(paths.map((path) => history[question](path, { limit: 1 })));
    return paths.filter((_, index) => answers[index] === undefined);
  };
  return { github, hosted, context, unanswered };
}

describe.each(['timeout', 'error'] as const)('a question that always ends in a %s', (kind) => {
  it.each([
    ['commits', /history\([^)]*docs\/7\.md/],
    ['blame', /blame\([^)]*docs\/7\.md/],
  ] as const)('costs only its own %s, and is left out at the next head', async (question, pattern) => {
    const { github, hosted, unanswered } = await setUp(kind, pattern);
    const paths = PATHS.slice(0, question === 'blame' ? 12 : 100);
    expect(await unanswered(question, paths)).toEqual(['docs/7.md']);
    expect(github.faults.count).toBeLessThanOrEqual(4);

    hosted.push('main', { 'docs/7.md': 'edited\n' });
    expect(await unanswered(question, paths)).toEqual(['docs/7.md']);
    expect(github.faults.count).toBe(0);

    github.faults.clear();
    github.clock.advance(31 * 86_400_000);
    expect(await unanswered(question, paths)).toEqual([]);
  });

  it('is not asked of every file, and costs no other kind of answer', async () => {
    const { github, unanswered } = await setUp(kind, /blame\(/);
    expect(await unanswered('blame')).toEqual(PATHS);
    expect(github.faults.count).toBeLessThan(30);
    expect([await unanswered('blame'), github.faults.count]).toEqual([PATHS, 0]);
    expect(await unanswered('commits')).toEqual([]);
  });
});

it('a file that shares a query with a slow question is still read by GraphQL', async () => {
  const { github, hosted, context } = await setUp('timeout', /history\(/);
  const repository = openGitHubRepository(context);
  const { entries } = await repository.tree(hosted.sha());
  const [log, ...files] = await Promise.all([
    repository.history(hosted.sha()).commits('docs', { limit: 1 }),
    ...entries.map((entry) => repository.read(entry)),
  ]);
  expect([log, files.includes(undefined)]).toEqual([undefined, false]);
  expect(github.requests.filter(({ path }) => path.includes('/blobs/'))).toEqual([]);
});

it('an outage of GraphQL is neither an answer nor remembered', async () => {
  const { github, unanswered } = await setUp('timeout', /./);
  expect(await unanswered('commits').catch(classifyError)).toEqual({ kind: 'transient' });
  github.faults.clear();
  expect(await unanswered('commits')).toEqual([]);
});

it('history keeps to its budget in points as GitHub counts them', async () => {
  const { github, hosted, context } = await setUp('error', /never/);
  const history = openGitHubRepository({ ...context, budget: 40 }).history(hosted.sha());
  const logs = await Promise.all(PATHS.map((path) => history.commits(path, { limit: 98 })));
  expect(github.requests.map(({ points }) => points)).toEqual([20, 20]);
  expect(logs.filter(Boolean)).toHaveLength(40);
});
