import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { apiUrlOf, webUrlOf } from '../../github/client.js';
import { isObject } from '../../util/collections.js';
import { messageOf, UsageError } from '../../util/usage-error.js';
import type { RepositoryRef } from '../feature.js';

/** What the runner tells a step. */
export interface WorkflowRun {
  readonly eventName: string;
  readonly payload: Record<string, unknown>;
  readonly repository: RepositoryRef;
  readonly token: string;
  readonly apiUrl: string;
  readonly webUrl: string;
  readonly summaryFile: string | undefined;
  /** Where a workflow's cache step leaves what an earlier run learnt. */
  readonly cacheFile: string | undefined;
  readonly isDebugging: boolean;
}

export async function readWorkflowRun(env: NodeJS.ProcessEnv): Promise<WorkflowRun> {
  const need = (name: string): string => {
    const value = env[name];
    if (!value) throw new UsageError(`${name} is not set. This program runs only as a step of a GitHub workflow.`);
    return value;
  };
  // The payload of a scheduled run does not name its repository.
  const [owner = '', name = ''] = need('GITHUB_REPOSITORY').split('/');
  const apiUrl = apiUrlOf({ GITHUB_API_URL: need('GITHUB_API_URL') });
  return {
    eventName: need('GITHUB_EVENT_NAME'),
    payload: await readPayload(need('GITHUB_EVENT_PATH')),
    repository: { id: Number(need('GITHUB_REPOSITORY_ID')), owner, name },
    token: env.INPUT_TOKEN || need('GITHUB_TOKEN'),
    apiUrl,
    webUrl: env.GITHUB_SERVER_URL || webUrlOf(apiUrl),
    summaryFile: env.GITHUB_STEP_SUMMARY,
    cacheFile: env.RUNNER_TEMP && join(env.RUNNER_TEMP, 'docsteward-cache', need('GITHUB_REPOSITORY_ID')),
    isDebugging: env.RUNNER_DEBUG === '1',
  };
}

async function readPayload(file: string): Promise<Record<string, unknown>> {
  try {
    const payload: unknown = JSON.parse(await readFile(file, 'utf8'));
    if (!isObject(payload)) throw new Error('it holds no JSON object');
    return payload;
  } catch (cause) {
    throw new UsageError(`The event in ${file} cannot be read: ${messageOf(cause)}`, { cause });
  }
}
