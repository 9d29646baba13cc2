import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { SmeeClient } from 'smee-client';
import { isObject } from '../../util/collections.js';
import { messageOf, UsageError } from '../../util/usage-error.js';

const TIMEOUT_MS = 10_000;
const RECONNECT_MS = 3000;

export const SMEE_CAVEAT: string =
  'A smee channel tells GitHub that each webhook arrived, even while this server is off. ' +
  'So those that it misses never show as failed, and are not sent again. Anybody who knows its address can read them.';

/** The address of a new channel, through which webhooks reach a machine that GitHub cannot. */
export async function createChannel(smeeUrl: string): Promise<string> {
  const newChannelUrl = `${smeeUrl.replace(/\/$/, '')}/new`;
  const timeUp = sleep(TIMEOUT_MS, undefined, { ref: false }).then(() => {
    throw new Error(`no answer in ${TIMEOUT_MS / 1000} seconds`);
  });
  try {
    return new URL(await Promise.race([SmeeClient.createChannel({ newChannelUrl }), timeUp]), newChannelUrl).href;
  } catch (error) {
    const cause = messageOf((isObject(error) && error.cause) || error);
    throw new UsageError(`${new URL(smeeUrl).host} cannot be reached (${cause}), so there is no channel for webhooks.`);
  }
}

/** Fetches webhooks from a channel for as long as the process runs. Resolves once the first try has ended either way. */
export async function forwardWebhooks(source: string, target: string, log: Logger): Promise<void> {
  const { host } = new URL(source);
  let isConnected: boolean | undefined;
  const note = (isNow: boolean): void => {
    if (isNow === isConnected) return;
    isConnected = isNow;
    if (isNow) log.info(`Fetching webhooks from ${host}`);
    else log.error(`${host} cannot be reached, so webhooks are lost until it can. Trying again.`);
  };
  // Its own lines name the channel, which is a secret, and repeat at each try.
  const logger = {
    info() {},
    error: (err: unknown) => void (err instanceof Error && log.warn({ err }, 'A webhook was not forwarded')),
  };
  const connect = (): Promise<unknown> => {
    const client = new SmeeClient({ source, target, logger });
    client.onopen = () => note(true);
    client.onerror = () => {
      note(false);
      // By itself it gives up for good once the channel answers with an error.
      void client.stop().then(() => setTimeout(connect, RECONNECT_MS));
    };
    return client.start().catch(() => {});
  };
  log.warn(SMEE_CAVEAT);
  await Promise.race([connect(), sleep(TIMEOUT_MS, undefined, { ref: false })]);
}
