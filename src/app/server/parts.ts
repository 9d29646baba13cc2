import type { Logger } from 'probot';
import type { DocParser } from '../../facts/doc-parser.js';
import type { NewJob } from '../../jobs/job.js';
import type { Store } from '../../jobs/store.js';
import type { LogSink } from '../attempt/log.js';
import type { Runner } from '../attempt/run-attempt.js';
import type { Feature } from '../feature.js';
import type { GitHubApp } from './github-app.js';
import type { Metrics } from './metrics.js';
import type { Settings } from './settings.js';

/** What the pieces of a running service share. */
export interface ServiceParts {
  readonly settings: Settings;
  readonly features: readonly Feature[];
  readonly store: Store;
  readonly github: GitHubApp;
  readonly parser: DocParser;
  readonly runner: Runner;
  readonly metrics: Metrics;
  readonly log: Logger;
  readonly logSink: LogSink;
  now(): number;
  sleep(milliseconds: number): Promise<void>;
  /** Stores jobs, and wakes this process's worker. */
  add(jobs: readonly NewJob[]): Promise<void>;
}
