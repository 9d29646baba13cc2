import type { Logger, ProbotOctokit } from 'probot';
import { type ClientOptions, createOctokitClass } from '../../github/client.js';
import { classifyError } from '../../github/errors.js';
import { repeatIfRead } from './repeat-read.js';

export interface InstallationClientOptions extends ClientOptions {
  readonly log: Logger;
  readonly token: string;
  /** Gives another token in place of one that GitHub refused. */
  readonly replaceToken: (refused: string) => Promise<string>;
}

/** A job's client. It repeats only a REST read and a call with an expired token. All else is left to the queue. */
export function createInstallationClient({ log, replaceToken, ...options }: InstallationClientOptions): ProbotOctokit {
  let { token } = options;
  const Octokit = createOctokitClass(options);
  const authStrategy = (): object =>
    Object.assign(async () => ({ type: 'token', tokenType: 'installation', token }), { hook: send });

  async function send(request: ProbotOctokit['request'], endpoint: Endpoint): Promise<unknown> {
    const sendWith = (used: string): Promise<unknown> =>
      repeatIfRead(endpoint.method, options.signal, () =>
        request({ ...endpoint, headers: { ...endpoint.headers, authorization: `token ${used}` } }),
      );
    const used = token;
    try {
      return await sendWith(used);
    } catch (error) {
      if (classifyError(error).kind !== 'expired-token') throw error;
      token = await replaceToken(used);
      return sendWith(token);
    }
  }

  return new Octokit({ authStrategy, log });
}

interface Endpoint {
  readonly method: 'GET' | 'POST' | 'PATCH' | 'PUT' | 'DELETE';
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
}
