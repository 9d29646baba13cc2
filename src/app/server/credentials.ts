import { createPrivateKey } from 'node:crypto';
import { getPrivateKey } from '@probot/get-private-key';
import { messageOf, UsageError } from '../../util/usage-error.js';
import type { Environment } from './settings.js';

export interface Credentials {
  readonly appId: number;
  readonly privateKey: string;
  readonly secret: string;
}

/** `undefined` when the App has not been registered yet. Half a set is refused. */
export function readCredentials(env: Environment): Credentials | undefined {
  if (!env.APP_ID && !env.PRIVATE_KEY && !env.PRIVATE_KEY_PATH) return undefined;
  if (!/^[1-9]\d*$/.test(env.APP_ID ?? '')) {
    throw new UsageError('APP_ID must be set to the number that the App\'s settings page shows as "App ID".');
  }
  return { appId: Number(env.APP_ID), privateKey: readPrivateKey(env), secret: readWebhookSecret(env) };
}

/** Probot would fall back on `development`, with which anybody can sign a webhook. */
function readWebhookSecret(env: Environment): string {
  if (env.WEBHOOK_SECRET?.trim()) return env.WEBHOOK_SECRET;
  throw new UsageError("WEBHOOK_SECRET is not set. Set it to the webhook secret on the App's settings page.");
}

function readPrivateKey(env: Environment): string {
  let key: string | null;
  try {
    key = getPrivateKey({ env: { ...env } });
    if (key) createPrivateKey(key);
  } catch (error) {
    const source = env.PRIVATE_KEY ? 'PRIVATE_KEY' : 'PRIVATE_KEY_PATH';
    throw new UsageError(`${source} does not give a private key: ${messageOf(error).replace(/^\[.*?\] /, '')}`);
  }
  if (!key) throw new UsageError('APP_ID is set, but neither PRIVATE_KEY nor PRIVATE_KEY_PATH is.');
  return key;
}
