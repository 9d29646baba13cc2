#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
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

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) console.error(error instanceof UsageError ? error.message : error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
}
