import type { Octokit } from '@octokit/rest';
import { LRUCache } from 'lru-cache';
import type { Probot, ProbotOctokit } from 'probot';
import { createTokenClient, webUrlOf } from '../../github/client.js';
import { classifyError, statusOf } from '../../github/errors.js';
import { repeatIfRead } from '../attempt/repeat-read.js';
import { NoAccessError } from '../attempt/setback.js';
import type { Identity } from '../feature.js';

interface Token {
  readonly value: string;
  readonly expiresAt: number;
}

/** A token is replaced this long before it expires. */
const TOKEN_MARGIN_MS = 300_000;

/** The App's own standing with GitHub: who it is, and its installations' tokens. */
export class GitHubApp {
  readonly apiUrl: string;
  readonly webUrl: string;
  readonly #signer: ProbotOctokit;
  readonly #now: () => number;
  readonly #tokens = new LRUCache<number, Token>({ max: 20_000, fetchMethod: (id) => this.#createToken(id) });
  #identity: Identity | undefined;

  /** Probot's client only signs. Its own calls would sleep and retry, and it keeps a token that GitHub has refused. */
  static async of(probot: Probot, now: () => number): Promise<GitHubApp> {
    return new GitHubApp(await probot.auth(), now);
  }

  private constructor(signer: ProbotOctokit, now: () => number) {
    this.#signer = signer;
    this.#now = now;
    this.apiUrl = signer.request.endpoint.DEFAULTS.baseUrl;
    this.webUrl = webUrlOf(this.apiUrl);
  }

  /** A client that acts as the App, for the next nine minutes. */
  async client(signal?: AbortSignal): Promise<Octokit> {
    const { token } = (await this.#signer.auth({ type: 'app' })) as { token: string };
    const octokit = createTokenClient(token, { baseUrl: this.apiUrl, signal });
    octokit.hook.wrap('request', (request, endpoint) => repeatIfRead(endpoint.method, signal, () => request(endpoint)));
    octokit.hook.error('request', (error) => {
      // GitHub's own words speak of a JSON web token, which an operator never sees.
      if (statusOf(error) === 401) error.message += " (check APP_ID, the private key and this machine's clock)";
      throw error;
    });
    return octokit;
  }

  async identity(): Promise<Identity> {
    if (this.#identity) return this.#identity;
    const { data } = await (await this.client()).request('GET /app');
    this.#identity = { login: `${data?.slug}[bot]`, appId: Number(data?.id) };
    return this.#identity;
  }

  /** A token for an installation, other than the one that has just been `refused`. */
  async token(installationId: number, refused?: string): Promise<string> {
    const known = this.#tokens.get(installationId);
    const isSpent = known && (known.value === refused || known.expiresAt - TOKEN_MARGIN_MS < this.#now());
    if (isSpent) this.#tokens.delete(installationId);
    return (await this.#tokens.forceFetch(installationId)).value;
  }

  /** A token keeps the permissions and repositories that it was made with. */
  forgetToken(installationId: number): void {
    if (this.#tokens.get(installationId)) this.#tokens.delete(installationId);
  }

  async #createToken(installation_id: number): Promise<Token> {
    try {
      const { data } = await (await this.client()).rest.apps.createInstallationAccessToken({ installation_id });
      return { value: data.token, expiresAt: Date.parse(data.expires_at) };
    } catch (error) {
      const { kind } = classifyError(error);
      if (kind !== 'gone' && kind !== 'suspended') throw error;
      throw new NoAccessError(`The installation is ${kind}`, { cause: error });
    }
  }
}
