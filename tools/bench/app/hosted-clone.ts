import { openLocalRepository } from '../../../src/repo/local/local-repository.js';
import type { HostedRepository, StandIn } from '../../stand-in/index.js';

/** Serves a clone under the name and default branch that it has on GitHub, so that its links to itself count. */
export async function hostClone(github: StandIn, from: string, at?: string): Promise<HostedRepository> {
  const repository = github.createRepository({ ...(await (await openLocalRepository(from)).origin()), from, at });
  github.webhooks.take();
  return repository;
}
