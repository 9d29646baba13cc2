import { classifyError, type Failure, statusOf } from '../../github/errors.js';
import { gapsAfter } from '../../github/write-pace.js';
import type { JobError } from '../../jobs/job.js';
import { shorten } from '../../report/printable.js';
import { isObject } from '../../util/collections.js';
import { messageOf, UsageError } from '../../util/usage-error.js';
import { redact } from './log.js';

export type Cause =
  | Failure
  /** The installation or the repository is no longer ours. */
  | { readonly kind: 'no-access' }
  /** The job went past its time, its memory or another limit. */
  | { readonly kind: 'over-limit' }
  /** The server stopped it, through no fault of its own. */
  | { readonly kind: 'interrupted' };

/** Why an attempt did not succeed, as plain data that can leave a thread. */
export interface Setback {
  readonly cause: Cause;
  readonly error: JobError;
  readonly stack?: string;
  /** It met a write of a kind that no check makes. */
  readonly isOfContent?: boolean;
}

const MAX_MESSAGE_LENGTH = 1000;

/** The installation or the repository is no longer ours, so nothing can be done for it. */
export class NoAccessError extends Error {}

/** Carries a setback through code that expects an error. */
export class SetbackError extends Error {
  readonly setback: Setback;

  constructor(setback: Setback) {
    super(setback.error.message);
    this.setback = setback;
  }
}

export function setbackOf(error: unknown, now: number): Setback {
  if (error instanceof SetbackError) return error.setback;
  const message = shorten(redact(messageOf(error)), MAX_MESSAGE_LENGTH);
  if (error instanceof UsageError) return overLimit(message).setback;
  return {
    cause: error instanceof NoAccessError ? { kind: 'no-access' } : classifyError(error, new Date(now)),
    error: { message, status: statusOf(error) },
    stack: error instanceof Error ? error.stack : undefined,
    isOfContent: isContentWrite(isObject(error) && error.request),
  };
}

export function overLimit(message: string): SetbackError {
  return new SetbackError({ cause: { kind: 'over-limit' }, error: { message, isRefusal: true } });
}

export function reserveReached(waitMs: number): SetbackError {
  const error = { message: "The rest of this hour's allowance is kept for checks" };
  return new SetbackError({ cause: { kind: 'rate-limit', limit: 'primary', waitMs }, error });
}

function isContentWrite(request: unknown): boolean {
  return isObject(request) && gapsAfter({ method: String(request.method), url: String(request.url) }) > 0;
}

/** A stored error, in the form that a feature would have caught it in. */
export function errorOf({ message, status, isRefusal }: JobError): Error {
  return isRefusal ? new UsageError(message) : Object.assign(new Error(message), { status });
}
