#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander';
import { UsageError } from '../repo/usage-error.js';
import { directoryArgument, formatOption, headOption, noCacheOption, onlyOption } from './options.js';

const COULD_NOT_RUN = 2;

const program = new Command('docsteward').description("Keeps a repository's docs true.").exitOverride();

// Each command loads its code only when it runs.
program
  .command('check')
  .description('Check the docs, or what a change did to them')
  .addArgument(directoryArgument())
  .option('--base <rev>', 'report only what changed since the merge base with this commit')
  .addOption(headOption())
  .addOption(onlyOption())
  .addOption(formatOption(['text', 'json']))
  .option('--strict', 'fail on warnings too')
  .addOption(noCacheOption())
  .action(async (directory, flags) => {
    process.exitCode = await (await import('./commands/check.js')).check(directory, flags);
  });

program
  .command('fix')
  .description('Print the fixes that can be proved as a diff, or apply them')
  .addArgument(directoryArgument())
  .option('--write', 'apply the fixes to the working tree')
  .option('--approve <id...>', 'also apply these fixes that need approval')
  .option('--base <rev>', 'mend only what broke since the merge base with this commit')
  .addOption(onlyOption())
  .addOption(noCacheOption())
  .action(async (directory, flags) => {
    process.exitCode = await (await import('./commands/fix.js')).fix(directory, flags);
  });

program
  .command('serve')
  .description('Run the GitHub App')
  .addOption(
    new Option('--role <role>', 'take webhooks, run jobs, or both').choices(['all', 'web', 'worker']).default('all'),
  )
  .action(async (flags) => (await import('./commands/serve.js')).serve(flags));

const jobs = program.command('jobs').description("List and retry the App's jobs");
jobs
  .command('list', { isDefault: true })
  .description('List jobs, by default those that have failed')
  .addOption(
    new Option('--state <state>', 'which jobs').choices(['failed', 'ready', 'delayed', 'running']).default('failed'),
  )
  .addOption(formatOption(['text', 'json']))
  .action(async (flags) => (await import('./commands/jobs.js')).listJobs(flags));
jobs
  .command('retry')
  .description('Put failed jobs back in the queue')
  .argument('[ids...]', 'the jobs to retry')
  .option('--all', 'retry every failed job')
  .action(async (ids, flags) => (await import('./commands/jobs.js')).retryJobs(ids, flags));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) console.error(error instanceof UsageError ? error.message : error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
}
