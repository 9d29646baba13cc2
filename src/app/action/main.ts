// The entry point that action.yml runs.
import { setTimeout as sleep } from 'node:timers/promises';
import { createParserPool } from '../../facts/parser-pool.js';
import { messageOf } from '../../util/usage-error.js';
import { runAction } from './run-action.js';
import { StepOutput } from './step-output.js';
import { readWorkflowRun } from './workflow-run.js';

const output = new StepOutput((text) => process.stdout.write(text));
const parser = createParserPool();
// An attempt that fails leaves other calls to be aborted. Their errors must not end the next attempt.
process.on('unhandledRejection', () => {});
try {
  process.exitCode = await runAction(await readWorkflowRun(process.env), { output, parser, now: Date.now, sleep });
} catch (error) {
  output.fail(messageOf(error));
  process.exitCode = 2;
} finally {
  parser.close();
}
