import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pino } from 'pino';
import { expect, it, onTestFinished } from 'vitest';
import { type ClientOptions, createTokenClient } from '../../src/github/client.js';
import { classifyError } from '../../src/github/errors.js';

/** What a write to a server that answers like this fails with, and how often it was sent. */
async function failureOf(answer: RequestListener, options: ClientOptions = {}) {
  let requests = 0;
  const server = createServer(answer).on('request', () => requests++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const octokit = createTokenClient('token', { ...options, baseUrl, log: pino({ level: 'silent' }) });
  const failure = await octokit.request('POST /anything').then(() => undefined, classifyError);
  return { failure, requests };
}

it('gives up on a server that stays silent, as trouble that passes', async () => {
  expect((await failureOf(() => {}, { timeoutMs: 50 })).failure).toEqual({ kind: 'transient' });
});

it('does not take a body that breaks off for an empty success', async () => {
  const { failure } = await failureOf((_, response) => {
    response.writeHead(200, { 'content-type': 'application/json' }).write('{"tree": [', () => response.destroy());
  });
  expect(failure).toEqual({ kind: 'transient' });
});

const EXHAUSTED = { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '601', date: new Date(1000).toUTCString() };

it.each([
  [502, {}, 'Bad Gateway', { kind: 'transient' }],
  [403, EXHAUSTED, 'API rate limit exceeded', { kind: 'rate-limit', limit: 'primary', waitMs: 600_000 }],
  [429, { 'retry-after': '90' }, 'Slow down', { kind: 'rate-limit', limit: 'secondary', waitMs: 90_000 }],
  [403, {}, 'You have exceeded a secondary rate limit', { kind: 'rate-limit', limit: 'secondary', waitMs: 60_000 }],
  [403, {}, 'Resource not accessible by integration', { kind: 'missing-permission' }],
  [409, {}, 'Git Repository is empty.', { kind: 'empty' }],
])('sends a write once and does not wait, on %i %j "%s"', async (status, headers, message, failure) => {
  const result = await failureOf((_, response) => {
    response.writeHead(status, { ...headers, 'content-type': 'application/json' }).end(JSON.stringify({ message }));
  });
  expect(result).toEqual({ failure, requests: 1 });
});
