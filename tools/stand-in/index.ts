import { rmSync } from 'node:fs';
import { listen } from './http/server.js';
import { World, type WorldOptions } from './model/world.js';

export type { Fault, LoggedRequest } from './http/faults.js';
export { NO_RATE_LIMITS } from './limits.js';
export type { CheckRun } from './model/checks.js';
export type { Issue } from './model/issue.js';
export type { Pull } from './model/pull.js';
export type { Files } from './model/refs.js';
export type { HostedRepository } from './model/repository.js';
export type { Delivery, WebhookEvent } from './model/webhooks.js';

export type StandInOptions = WorldOptions;
export type StandIn = World & { close(): Promise<void> };

/** Starts a stand-in for GitHub on a free loopback port. */
export async function startStandIn(options: StandInOptions = {}): Promise<StandIn> {
  const world = new World(options);
  const server = await listen(world);
  const close = async (): Promise<void> => {
    world.webhooks.hold();
    await new Promise((resolve) => server.close(resolve).closeAllConnections());
    rmSync(world.folder, { recursive: true, force: true });
  };
  return Object.assign(world, { close });
}
