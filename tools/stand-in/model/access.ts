import { createVerify } from 'node:crypto';
import { Refusal } from '../http/reply.js';
import type { Installation } from './installation.js';
import type { HostedRepository } from './repository.js';
import type { World } from './world.js';

export type Permissions = Record<string, 'read' | 'write'>;

export interface AppIdentity {
  readonly id: number;
  readonly slug: string;
}

export interface Caller {
  readonly app: AppIdentity;
  readonly login: string;
  readonly permissions: Permissions;
  /** Whose rate limit it spends. The App's JWT spends none. */
  readonly account?: string;
  readonly installation?: Installation;
  /** The only ones that it reaches, when it was made for some. */
  readonly repositories?: readonly HostedRepository[];
  readonly expiresAt?: number;
}

/** Who acts when a test names nobody. */
export const MAINTAINER = 'maintainer';

export const ACTIONS_APP: AppIdentity = { id: 15_368, slug: 'github-actions' };

export function authenticate(world: World, header: string | undefined, needs: string | undefined): Caller {
  const credential = header?.split(' ')[1] ?? '';
  if (needs === 'app') checkJwt(world, credential);
  if (needs === 'app' || needs === 'anyone') return { app: world.app, login: world.app.login, permissions: {} };

  const caller = world.tokens.get(credential);
  const hasExpired = (caller?.expiresAt ?? Number.POSITIVE_INFINITY) <= world.clock.now().getTime();
  if (!caller || hasExpired || caller.installation?.isDeleted) throw new Refusal(401, 'Bad credentials');
  if (caller.installation?.suspendedAt) throw new Refusal(403, 'This installation has been suspended');
  return caller;
}

export function authorize(caller: Caller, needs: string, isWrite: boolean, repository?: HostedRepository): void {
  if (needs === 'app' || needs === 'anyone') return;
  const levels = needs.split('|').map((name) => (name === 'metadata' ? 'read' : caller.permissions[name]));
  if (!levels.some((level) => level === 'write' || (level === 'read' && !isWrite))) {
    throw new Refusal(403, 'Resource not accessible by integration');
  }
  if (isWrite && repository?.archived) throw new Refusal(403, 'Repository was archived so is read-only.');
}

/** Every repository is private, so a token sees only those that it was given. */
export function visibleRepository(
  world: World,
  caller: Caller,
  owner: string,
  name: string,
): HostedRepository | undefined {
  const repository = world.findRepository(owner, name);
  if (!repository || (caller.installation && caller.installation !== repository.installation)) return undefined;
  return (caller.repositories?.includes(repository) ?? true) ? repository : undefined;
}

function checkJwt(world: World, jwt: string): void {
  const [header, payload = '', signature = ''] = jwt.split('.');
  const verifier = createVerify('RSA-SHA256').update(`${header}.${payload}`);
  if (!verifier.verify(world.app.publicKey, signature, 'base64url')) {
    throw new Refusal(401, 'A JSON web token could not be decoded');
  }
  const { iss, exp } = JSON.parse(Buffer.from(payload, 'base64url').toString());
  if (Number(iss) !== world.app.id) throw new Refusal(401, 'Integration not found');
  // A client signs by the machine's clock even when a test has moved ours.
  const lifetimes = [Date.now(), world.clock.now().getTime()].map((now) => exp - now / 1000);
  if (!lifetimes.some((seconds) => seconds > 0 && seconds <= 600)) {
    throw new Refusal(401, "'Expiration time' claim ('exp') is past, or more than ten minutes away");
  }
}
