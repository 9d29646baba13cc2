import { describe, expect, test } from 'vitest';
import { runCli } from '../../tools/harness/server-process.js';
import { comment, commentsOn, probeFeature } from '../app/server/probe.js';
import { useApp } from '../support/app.js';
import { BACK_ENDS, useBackEnd } from '../support/redis.js';
import { temporaryFolder } from '../support/repository.js';
import { useStandIn } from '../support/stand-in.js';

async function jobs(parameters: string[], env = {}) {
  const command = runCli(['jobs', ...parameters], env, temporaryFolder());
  const code = await command.exited;
  return { code, text: command.lines.filter((line) => !line.startsWith('Redis can')).join('\n') };
}

describe.each(BACK_ENDS)('with %s', (backEnd) => {
  test('a failed job is listed with its error, and runs again when retried', async () => {
    const env = useBackEnd(backEnd);
    const github = await useStandIn();
    const repository = github.createRepository({ name: 'site' });
    let isBroken = true;
    const feature = probeFeature({
      async run(_, context) {
        if (isBroken) throw new Error('A name with \u001b[2J in it');
        await comment(context, 'done');
      },
    });
    const app = await useApp(github, { features: [feature], env });
    repository.openIssue();
    await expect.poll(() => app.failedJobs(), { timeout: 60_000 }).toHaveLength(1);
    const [{ id }] = await app.failedJobs();
    const place = { ...env, DATA_DIR: app.dataDir };
    expect((await jobs([], place)).text).toMatch(
      new RegExp(`^${id}  \\S+  probe  acme/site  attempts: 4\\n  A name with \\\\x1b\\[2J in it$`),
    );

    isBroken = false;
    expect(await jobs(['retry', id, 'no-such-job'], place)).toEqual({
      code: 2,
      text: '1 job is back in the queue.\nNo failed job has the id no-such-job.',
    });
    await app.idle();
    expect(commentsOn(repository)).toEqual(['done']);
    expect(JSON.parse((await jobs(['list', '--format', 'json'], place)).text)).toEqual({ version: 1, jobs: [] });
  });
});

test('where there is no queue it says so, and does not report that nothing has failed', async () => {
  expect(await jobs([])).toEqual({ code: 2, text: expect.stringMatching(/^There is no queue in .*Set DATA_DIR/) });
});
