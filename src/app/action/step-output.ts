import { appendFile } from 'node:fs/promises';
import { logSafe } from '../../report/log-safe.js';
import { heading, toMarkdown } from '../../report/markdown/blocks.js';
import { printable } from '../../report/printable.js';
import { workflowCommand, workflowCommands } from '../../report/workflow-commands.js';
import { RULES } from '../../rules/index.js';
import type { Setback } from '../attempt/setback.js';
import type { Verdict } from '../check/verdict.js';

/** What a step shows: its log, its annotations and the job's summary. */
export class StepOutput {
  readonly #write: (text: string) => void;

  constructor(write: (text: string) => void) {
    this.#write = write;
  }

  say(text: string): void {
    this.#write(`Docsteward: ${logSafe(printable(text))}\n`);
  }

  warn(message: string): void {
    this.#write(workflowCommand('warning', message));
  }

  fail(message: string): void {
    this.#write(workflowCommand('error', message));
  }

  failJob(kind: string, { cause, error, stack }: Setback): void {
    if (cause.kind === 'other') for (const line of stack?.split('\n') ?? []) this.say(line);
    const advice = cause.kind === 'missing-permission' ? ` ${permissionAdvice(error.message)}` : '';
    this.fail(`The ${kind} job failed: ${error.message}${advice}`);
  }

  annotate({ findings }: Verdict): void {
    this.say('This token cannot write checks, so the findings are in the annotations and the job summary.');
    this.#write(workflowCommands(findings, RULES));
  }

  async summarize({ title, summary }: Verdict, file: string | undefined): Promise<void> {
    this.say(title);
    if (file) await appendFile(file, `${toMarkdown(heading(2, `Docsteward: ${title}`))}\n\n${summary}\n`);
  }
}

function permissionAdvice(message: string): string {
  return /not permitted to create/i.test(message)
    ? 'Turn on "Allow GitHub Actions to create and approve pull requests" under Settings, Actions, General.'
    : 'The workflow needs write permission for checks, contents, issues and pull-requests.';
}
