import { once } from 'node:events';
import { createServer } from 'node:http';
import { createNodeMiddleware, Webhooks } from '@octokit/webhooks';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createOctokitClass } from '../../../src/app/server/probot-client.js';
import { useStandIn } from '../../support/stand-in.js';

describe("the stand-in's webhooks", () => {
  it('follow from what people do', async () => {
    const github = await useStandIn();
    const hosted = github.createRepository({ files: { 'a.md': 'a' } });
    const fork = hosted.fork();
    fork.push('topic', { 'a.md': 'b' });
    const pull = hosted.openPull({ head: 'topic', fork });
    fork.push('topic', { 'a.md': 'c' });
    pull.enqueue();
    const events = github.webhooks.take();

    expect(events.map(({ name, payload }) => `${name} ${payload.action}`)).toEqual([
      'pull_request opened',
      'pull_request synchronize',
      'push undefined',
      'check_suite requested',
      'merge_group checks_requested',
    ]);
    expect(events[1].payload.pull_request.head).toMatchObject({ sha: fork.sha('topic'), repo: { fork: true } });
  });

  it('are signed, and sent again under the same id', async () => {
    const github = await useStandIn();
    const receiver = new Webhooks({ secret: github.webhooks.secret });
    const received = [];
    receiver.on('issues.opened', ({ id }) => void received.push(id));
    const server = createServer(createNodeMiddleware(receiver, { path: '/' }));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close().closeAllConnections());
    github.webhooks.url = `http://127.0.0.1:${server.address().port}/`;
    github.createRepository().openIssue();
    await github.webhooks.settled();

    const Octokit = createOctokitClass({ baseUrl: github.url });
    const { rest } = new Octokit({ auth: { appId: github.app.id, privateKey: github.app.privateKey } });
    const [delivery] = (await rest.apps.listWebhookDeliveries()).data;
    await rest.apps.redeliverWebhookDelivery({ delivery_id: delivery.id });
    await github.webhooks.settled();
    expect(received).toEqual([delivery.guid, delivery.guid]);
  });
});
