import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parse } from 'yaml';
import { runAction } from '../../../src/app/action/run-action.js';
import { StepOutput } from '../../../src/app/action/step-output.js';
import { readWorkflowRun } from '../../../src/app/action/workflow-run.js';
import { createInlineParser } from '../../../src/facts/inline-parser.js';
import { isObject } from '../../../src/util/collections.js';
import type { HostedRepository } from '../../../tools/stand-in/index.js';
import { temporaryFolder } from '../../support/repository.js';

const readExample = (suffix: string) => parse(readFileSync(`examples/docsteward${suffix}.yml`, 'utf8'));
export const EXAMPLES = { check: readExample(''), audit: readExample('-audit'), labels: readExample('-labels') };
export const READ_ONLY = { checks: 'read', contents: 'read', issues: 'read', pull_requests: 'read' };

/** The tests' token has what the example for that event asks for, and no more. */
function permissionsFor(event: string, { action }: { action?: string }) {
  const { check, audit, labels } = EXAMPLES;
  const { permissions } = action === 'labeled' ? labels : event in audit.on ? audit : check;
  return Object.fromEntries(Object.entries(permissions).map(([name, level]) => [name.replace('-', '_'), level]));
}

const RECORDED = createRequire(import.meta.url)('@octokit/webhooks-examples');

function overlay(under, over) {
  if (!isObject(under) || !isObject(over)) return over === undefined ? under : over;
  const keys = Object.keys({ ...under, ...over });
  return Object.fromEntries(keys.map((key) => [key, overlay(under[key], over[key])]));
}

/** A payload that GitHub really sent, with the names and commits of the stand-in's newest such event put in. */
export function recordedPayload(repository: HostedRepository, name: string, action?: string) {
  const recorded = RECORDED.find((event) => event.name === name).examples.find((payload) => payload.action === action);
  const own = repository.world.webhooks
    .take()
    .findLast((event) => event.name === name && event.payload.action === action);
  return { ...overlay(recorded, own?.payload), installation: undefined };
}

/** What a runner gives the step. */
export function stepEnvironment(
  repository: HostedRepository,
  event: string,
  payload: object,
  permissions: object = permissionsFor(event, payload),
) {
  const folder = temporaryFolder();
  const env = {
    GITHUB_API_URL: repository.world.url,
    GITHUB_SERVER_URL: repository.world.origin,
    GITHUB_REPOSITORY: repository.fullName,
    GITHUB_REPOSITORY_ID: `${repository.id}`,
    GITHUB_TOKEN: repository.world.workflowToken(repository, permissions),
    GITHUB_EVENT_NAME: event,
    GITHUB_EVENT_PATH: join(folder, 'event.json'),
    GITHUB_STEP_SUMMARY: join(folder, 'summary.md'),
    RUNNER_TEMP: folder,
  };
  writeFileSync(env.GITHUB_EVENT_PATH, JSON.stringify(payload));
  writeFileSync(env.GITHUB_STEP_SUMMARY, '');
  return env;
}

/** Runs the step in this process, on the stand-in's clock. */
export async function runStep(
  repository: HostedRepository,
  event: string,
  payload: object,
  permissions?: object,
  variables: object = {},
) {
  const { clock } = repository.world;
  const env = stepEnvironment(repository, event, payload, permissions);
  let log = '';
  const status = await runAction(await readWorkflowRun({ ...env, ...variables }), {
    output: new StepOutput((text) => {
      log += text;
    }),
    parser: createInlineParser(),
    now: () => clock.now().getTime(),
    sleep: async (milliseconds) => clock.advance(milliseconds),
  });
  const commands = log.split('\n').filter((line) => line.startsWith('::'));
  return { status, log, commands, summary: readFileSync(env.GITHUB_STEP_SUMMARY, 'utf8') };
}
