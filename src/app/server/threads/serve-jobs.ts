import type { MessagePort } from 'node:worker_threads';
import { type Host, runWith } from '../../attempt/run-attempt.js';
import type { Feature } from '../../feature.js';
import { connect, type ThreadSide } from './channel.js';

/** Runs the attempt that comes over each port that the server sends. */
export function serveJobs(server: MessagePort, features: readonly Feature[]): void {
  const run = runWith(features);
  // An attempt that fails leaves other calls to be aborted. Their errors must not end the thread under the next job.
  process.on('unhandledRejection', () => {});
  server.on('message', (port: MessagePort) => {
    const controller = new AbortController();
    const side: ThreadSide = {
      run: (assignment) => run(assignment, host, controller.signal),
      abort: (reason) => controller.abort(new Error(reason)),
    };
    const host: Host = connect<Host>(port, side);
  });
}
