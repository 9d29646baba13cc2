import type { Octokit } from '@octokit/rest';
import type { EmitterWebhookEvent } from '@octokit/webhooks';
import type { Logger } from 'pino';
import type { DocMemory } from '../engine/fact-store.js';
import type { DocParser } from '../facts/doc-parser.js';
import type { Cache } from '../util/cache.js';

export interface RepositoryRef {
  /** Names change and ids do not, so state is keyed by this. */
  readonly id: number;
  readonly owner: string;
  readonly name: string;
}

/** Work to be stored and done later. Its payload is JSON, and may be read by a later release. */
export interface JobRequest {
  readonly kind: string;
  readonly repository: RepositoryRef;
  readonly payload: unknown;
  /** Interactive jobs, which a person waits for, go first. */
  readonly priority: 'interactive' | 'background';
  /** Jobs of one repository with the same lane never run at the same time. */
  readonly lane: string;
  /** Until it has started, a job gives way to any with the same key and a greater `order`, even one that is done. */
  readonly supersedes?: { readonly key: string; readonly order: number };
  /** A job with this key is stored once for its repository, however often it is asked for in the next eight days. */
  readonly onceKey?: string;
  /** Not before this time, in milliseconds since the epoch. */
  readonly runAt?: number;
}

/** The account that writes on our behalf: the App's bot, or `github-actions[bot]`. */
export interface Identity {
  readonly login: string;
  readonly appId: number;
}

/** All that a job needs. The server and the Action each build one. */
export interface JobContext {
  /** Authenticated for the repository. It never waits out a rate limit or repeats a write: the queue does. */
  readonly octokit: Octokit;
  readonly repository: RepositoryRef;
  readonly identity: Identity;
  /** Such as `https://github.com`. */
  readonly webUrl: string;
  /** Private to this repository of this installation. */
  readonly cache: Cache;
  /** The GraphQL points that it may spend on history, where that is not the usual. */
  readonly budget?: number;
  readonly memory: DocMemory;
  readonly parser: DocParser;
  readonly log: Logger;
  /** The same on each attempt of a job, so that a repeat can recognise its own earlier writes. */
  readonly jobId: string;
  /** Counts from 1. Above 1, an earlier attempt may have written to GitHub. */
  readonly attempt: number;
  /** Aborted when the job's time is up. */
  readonly signal: AbortSignal;
  now(): Date;
  enqueue(request: JobRequest): Promise<void>;
}

export interface JobHandler {
  /** Must be safe to repeat from any point. A thrown error puts the job back. */
  run(payload: unknown, context: JobContext): Promise<void>;
  /** Called once no attempt is left, to tell the user. */
  giveUp?(payload: unknown, context: JobContext, error: unknown): Promise<void>;
}

/** One thing that the App does: the check, the audit or the fix. */
export interface Feature {
  /** The jobs that a webhook asks for. It calls no API: GitHub is waiting for the answer. */
  plan(event: EmitterWebhookEvent): JobRequest[];
  /** Jobs to ask for about every hour for each installed repository, and at start. */
  tick?(repository: RepositoryRef, now: Date): JobRequest[];
  /** By job kind. */
  readonly handlers: Readonly<Record<string, JobHandler>>;
}
