import type { Octokit } from '@octokit/rest';
import { type ClientOptions, createTokenClient } from '../../github/client.js';
import { classifyError } from '../../github/errors.js';
import { repeatIfRead } from './repeat-read.js';

export interface InstallationClientOptions extends ClientOptions {
  readonly token: string;
  /** Gives another token in place of one that GitHub refused. */
  readonly replaceToken: (refused: string) => Promise<string>;
  /** Each request waits for it. */
  readonly beforeRequest?: (endpoint: { readonly method: string; readonly url: string }) => Promise<void>;
}

/** A job's client. It repeats only a REST read and a call with an expired token. All else is left to the queue. */
export function createInstallationClient({
  replaceToken,
  beforeRequest,
  token: first,
  ...options
}: InstallationClientOptions): Octokit {
  let token = first;
  const octokit = createTokenClient(undefined, options);
  octokit.hook.wrap('request', async (request, endpoint) => {
    const sendWith = (used: string): Promise<Awaited<ReturnType<typeof request>>> => {
      // The hooks below are bound to this very object, so a copy would not reach them.
      endpoint.headers.authorization = `token ${used}`;
      return repeatIfRead(endpoint.method, options.signal, () => request(endpoint));
    };
    await beforeRequest?.(endpoint);
    const used = token;
    try {
      return await sendWith(used);
    } catch (error) {
      if (classifyError(error).kind !== 'expired-token') throw error;
      token = await replaceToken(used);
      return sendWith(token);
    }
  });
  return octokit;
}
