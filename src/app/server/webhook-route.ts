import type { IncomingMessage } from 'node:http';
import type { EmitterWebhookEvent } from '@octokit/webhooks';
import type { Probot } from 'probot';
import { isObject } from '../../util/collections.js';
import type { Service } from './service.js';

export type Answer = readonly [status: number, text: string];

/** GitHub sends nothing larger. */
const MAX_BODY_MB = 25;
const MAX_BODY_BYTES = MAX_BODY_MB * 1024 * 1024;

/**
 * Checks one delivery and stores its jobs. Probot's own route reads a body of any size, builds an API client for each
 * delivery, and answers a slow one with 202 before anything is stored.
 */
export async function receiveWebhook(probot: Probot, service: Service, request: IncomingMessage): Promise<Answer> {
  const { 'x-github-delivery': id, 'x-github-event': name, 'x-hub-signature-256': signature } = request.headers;
  if (typeof id !== 'string' || typeof name !== 'string' || typeof signature !== 'string') {
    return [400, 'A delivery needs the headers X-GitHub-Delivery, X-GitHub-Event and X-Hub-Signature-256.'];
  }
  const body = await readBody(request);
  if (body === undefined) return [413, `The body is larger than ${MAX_BODY_MB} MB.`];
  if (!body || !signature || !(await probot.webhooks.verify(body, signature).catch(() => false))) {
    return [401, "The signature is wrong. WEBHOOK_SECRET must be the App's webhook secret."];
  }
  const payload = parseJson(body);
  if (!isObject(payload)) return [400, 'The body is not a JSON object.'];
  try {
    await service.accept({ id, name, payload } as unknown as EmitterWebhookEvent);
    return [200, 'ok'];
  } catch (err) {
    service.log.error({ deliveryId: id, err }, "The delivery's jobs could not be stored");
    return [503, 'The delivery could not be stored.'];
  }
}

/** `undefined` as soon as it is known to be too large. */
async function readBody(request: IncomingMessage): Promise<string | undefined> {
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) return undefined;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
