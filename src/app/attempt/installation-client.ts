import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger, ProbotOctokit } from 'probot';
import { type ClientOptions, createOctokitClass } from '../../github/client.js';
import { classifyError } from '../../github/errors.js';

export interface InstallationClientOptions extends ClientOptions {
  readonly log: Logger;
  readonly token: string;
  /** Gives another token in place of one that GitHub refused. */
  readonly replaceToken: (refused: string) => Promise<string>;
}

/** Before the second and third try of a read. */
const READ_PAUSES_MS = [50, 250];

/**
 * A job's client. It repeats only what cannot have had an effect: a call with an expired token, and a REST read.
 * Without that, a job of a hundred reads would never get through a bad hour. All else is left to the queue.
 */
export function createInstallationClient({ log, replaceToken, ...options }: InstallationClientOptions): ProbotOctokit {
  let { token } = options;
  const Octokit = createOctokitClass(options);
  const authStrategy = (): object =>
    Object.assign(async () => ({ type: 'token', tokenType: 'installation', token }), { hook: send });

  async function send(request: ProbotOctokit['request'], endpoint: Endpoint): Promise<unknown> {
    const pauses = endpoint.method === 'GET' ? [...READ_PAUSES_MS] : [];
    let hasReplacedToken = false;
    for (;;) {
      const used = token;
      try {
        return await request({ ...endpoint, headers: { ...endpoint.headers, authorization: `token ${used}` } });
      } catch (error) {
        const { kind } = classifyError(error);
        if (kind === 'expired-token' && !hasReplacedToken) {
          hasReplacedToken = true;
          token = await replaceToken(used);
        } else if (kind === 'transient' && pauses.length > 0 && !options.signal?.aborted) await sleep(pauses.shift());
        else throw error;
      }
    }
  }

  return new Octokit({ authStrategy, log });
}

interface Endpoint {
  readonly method: 'GET' | 'POST' | 'PATCH' | 'PUT' | 'DELETE';
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
}
