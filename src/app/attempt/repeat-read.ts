import { setTimeout as sleep } from 'node:timers/promises';
import { classifyError } from '../../github/errors.js';

/** Before the second and third try of a read. */
const READ_PAUSES_MS = [50, 250];

/** A REST read can have had no effect. Without its repeats, a job of many reads would never get through a bad hour. */
export async function repeatIfRead<Reply>(
  method: string,
  signal: AbortSignal | undefined,
  send: () => Reply | Promise<Reply>,
): Promise<Reply> {
  for (const pauseMs of method === 'GET' ? READ_PAUSES_MS : []) {
    try {
      return await send();
    } catch (error) {
      if (classifyError(error).kind !== 'transient' || signal?.aborted) throw error;
      await sleep(pauseMs);
    }
  }
  return send();
}
