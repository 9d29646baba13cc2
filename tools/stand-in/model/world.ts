import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getOrCreate, once } from '../../../src/util/collections.js';
import { Clock } from '../clock.js';
import { Git } from '../git/git.js';
import { Faults, type LoggedRequest } from '../http/faults.js';
import type { Json } from '../http/reply.js';
import { GITHUB_LIMITS, type Limits } from '../limits.js';
import { ACTIONS_APP, type Caller, type Permissions } from './access.js';
import { Installation } from './installation.js';
import { HostedRepository, type RepositoryOptions } from './repository.js';
import { Webhooks } from './webhooks.js';

export interface WorldOptions {
  readonly limits?: Partial<Limits>;
  /** Serves below `/api/v3`, as Enterprise Server does. */
  readonly enterprise?: boolean;
  /** With `false`, GraphQL answers 404. */
  readonly graphql?: boolean;
  readonly now?: Date | string;
}

/** An App as its manifest was posted. */
export interface Registration {
  readonly manifest: Json;
  readonly organization?: string;
  readonly state?: string | null;
  /** Traded for the credentials, once. */
  readonly code: string;
  isConverted?: boolean;
}

const keyPair = once(() =>
  generateKeyPairSync('rsa', {
    modulusLength: 2048,
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs1', format: 'pem' },
  }),
);

/** All that one stand-in knows. */
export class World {
  readonly app = { id: 4242, slug: 'docsteward', login: 'docsteward[bot]', ...keyPair() };
  readonly clock = new Clock();
  readonly faults = new Faults();
  readonly webhooks = new Webhooks(this.clock);
  readonly limits: Limits;
  readonly prefix: string;
  readonly folder = mkdtempSync(join(tmpdir(), 'stand-in-'));
  /** Every request so far. Empty it with `length = 0` to count afresh. */
  readonly requests: LoggedRequest[] = [];
  /** Requests that broke GitHub's schemas or size limits, or that the stand-in could not serve. */
  readonly violations: string[] = [];
  readonly repositories: HostedRepository[] = [];
  readonly installations: Installation[] = [];
  readonly tokens = new Map<string, Caller>();
  readonly #accountIds = new Map<string, number>();
  hasGraphql: boolean;
  registration: Registration | undefined;
  /** Also the site's address, for links. */
  origin = '';
  #lastId = 1000;

  constructor({ limits, enterprise = false, graphql = true, now }: WorldOptions) {
    this.limits = { ...GITHUB_LIMITS, ...limits };
    this.prefix = enterprise ? '/api/v3' : '';
    this.hasGraphql = graphql;
    if (now) this.clock.set(now);
  }

  /** The API's base URL. */
  get url(): string {
    return this.origin + this.prefix;
  }

  /** The variables that point a server at this stand-in. */
  get env(): Record<'APP_ID' | 'PRIVATE_KEY' | 'WEBHOOK_SECRET' | 'GITHUB_API_URL', string> {
    const { id, privateKey } = this.app;
    return { APP_ID: `${id}`, PRIVATE_KEY: privateKey, WEBHOOK_SECRET: this.webhooks.secret, GITHUB_API_URL: this.url };
  }

  /** A repository with the App installed on it. No webhook is sent. */
  createRepository(options: RepositoryOptions = {}): HostedRepository {
    const git = new Git(join(this.folder, String(this.repositories.length)), options.from);
    const repository = new HostedRepository(this, git, options);
    repository.installation = this.installationOf(repository.owner);
    this.repositories.push(repository);
    return repository;
  }

  /** By its name, or by one that it had before. */
  findRepository(owner: string, name: string): HostedRepository | undefined {
    return (
      this.repositories.find((repository) => repository.isNamed(owner, name)) ??
      this.repositories.find((repository) => repository.formerNames.includes(`${owner}/${name}`))
    );
  }

  installationOf(owner: string): Installation {
    const existing = this.installations.find((each) => each.owner === owner && !each.isDeleted);
    if (existing) return existing;
    const installation = new Installation(this, owner);
    this.installations.push(installation);
    return installation;
  }

  installationToken(installation: Installation, expiresAt?: number, repositories?: HostedRepository[]): string {
    const { app } = this;
    const { permissions, id } = installation;
    return this.#issueToken({
      app,
      login: app.login,
      permissions,
      account: `${id}`,
      installation,
      expiresAt,
      repositories,
    });
  }

  /** A workflow's `GITHUB_TOKEN`. */
  workflowToken(repository: HostedRepository, permissions: Permissions): string {
    const account = `actions ${repository.id}`;
    return this.#issueToken({
      app: ACTIONS_APP,
      login: 'github-actions[bot]',
      permissions,
      account,
      repositories: [repository],
    });
  }

  /** Makes every token that has an expiry expire now. */
  expireTokens(): void {
    for (const [token, caller] of this.tokens) if (caller.expiresAt) this.tokens.delete(token);
  }

  nextId(): number {
    return ++this.#lastId;
  }

  accountId(login: string): number {
    return getOrCreate(this.#accountIds, login, () => this.nextId());
  }

  #issueToken(caller: Caller): string {
    const token = `ghs_${randomBytes(24).toString('hex')}`;
    this.tokens.set(token, caller);
    return token;
  }
}
