import type { MessagePort } from 'node:worker_threads';
import { type BirpcReturn, createBirpc } from 'birpc';
import type { Assignment } from '../../attempt/run-attempt.js';
import type { Setback } from '../../attempt/setback.js';

/** What the server asks of a thread, over a channel that lasts for one attempt. */
export interface ThreadSide {
  run(assignment: Assignment): Promise<Setback | undefined>;
  abort(reason: string): void;
}

/** Lets each end of a port call the other's functions. */
export function connect<Remote extends object>(port: MessagePort, local: object): BirpcReturn<Remote, object> {
  return createBirpc<Remote, object>(local, {
    post: (message) => port.postMessage(message),
    on: (listener) => void port.on('message', listener),
    // The job's own time limit covers every call.
    timeout: -1,
  });
}
