#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { UsageError } from '../repo/usage-error.js';

const COULD_NOT_RUN = 2;

const program = new Command('docsteward').description("Keeps a repository's docs true.").exitOverride();

// Each command loads its code only when it runs.
program
  .command('check')
  .description('Check the docs, or what a change did to them')
  .argument('[dir]', 'a folder in the repository', '.')
  .option('--base <rev>', 'report only what changed since the merge base with this commit')
  .option('--head <rev>', 'read this commit in place of the working tree')
  .option('--only <rules>', 'run only these rules, separated by commas')
  .option('--format <format>', 'text or json', 'text')
  .option('--strict', 'fail on warnings too')
  .option('--no-cache', 'neither read nor write the cache')
  .action(async (directory, flags) => {
    process.exitCode = await (await import('./commands/check.js')).check(directory, flags);
  });

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) console.error(error instanceof UsageError ? error.message : error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
}
