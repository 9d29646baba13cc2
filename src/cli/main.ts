import { Argument, Command, CommanderError, Option } from 'commander';
import { requireRuleId } from '../config/rule-ids.js';
import { printable } from '../report/printable.js';
import { UsageError } from '../util/usage-error.js';
import {
  directoryArgument,
  failOnOption,
  formatOption,
  headOption,
  noCacheOption,
  onlyOption,
  strictOption,
} from './options.js';
import { remark } from './output.js';
import { readVersion } from './version.js';

const COULD_NOT_RUN = 2;
const CHANGE_FLAGS = ['base', 'staged'];

const program = new Command('docsteward').description("Keeps a repository's docs true.").exitOverride();

// `version()` would read the manifest on every start.
program.option('-V, --version', 'print the version').on('option:version', () => {
  process.stdout.write(`${readVersion()}\n`);
  throw new CommanderError(0, 'version', '');
});

// Each command loads its code only when it runs.
program
  .command('check')
  .description('Check the docs, or what a change did to them')
  .argument('[path...]', 'report only on these files and folders', ['.'])
  .option('--base <rev>', 'report only what changed since the merge base with this commit')
  .addOption(headOption())
  .addOption(onlyOption())
  .addOption(new Option('--staged', 'report only what the staged files would break').conflicts('head'))
  .addOption(formatOption(['text', 'json', 'sarif', 'github']))
  .addOption(strictOption())
  .addOption(failOnOption())
  .option('--baseline <file>', 'leave out the findings that this file accepts')
  .addOption(
    new Option('--write-baseline <file>', "accept today's findings in this file").conflicts([
      'baseline',
      ...CHANGE_FLAGS,
    ]),
  )
  .addOption(new Option('--external', 'also request outside URLs').conflicts(CHANGE_FLAGS))
  .addOption(
    new Option('--pattern <old>', 'search every text file for a retired path or name').conflicts([
      'only',
      'external',
      ...CHANGE_FLAGS,
    ]),
  )
  .option('--desc <text>', 'what to say of each place that --pattern finds')
  .option('--type <endings>', 'let --pattern search only such files, as in sh,py')
  .option('--tools', 'also look up the programs that agent files call on the PATH')
  .addOption(noCacheOption())
  .action(async (paths, flags) => {
    process.exitCode = await (await import('./commands/check.js')).check(paths, flags);
    exitOnceWritten();
  });

program
  .command('audit')
  .description('Score the docs, and say what to do first')
  .addArgument(directoryArgument())
  .addOption(headOption())
  .addOption(onlyOption())
  .addOption(formatOption(['text', 'markdown', 'json', 'html']))
  .option('--history <file>', 'keep the trend in this file')
  .option('--transcripts <dir>', 'add which docs a coding agent read, from its JSONL transcripts, and rank by that')
  .option('--tools', 'also look up the programs that agent files call on the PATH')
  .option('--baseline <file>', 'leave the findings that this file accepts out of all but the score')
  .addOption(new Option('--write-baseline <file>', "accept today's findings in this file").conflicts('baseline'))
  .addOption(strictOption())
  .addOption(failOnOption())
  .addOption(noCacheOption())
  .action(async (directory, flags) => {
    process.exitCode = await (await import('./commands/audit.js')).audit(directory, flags);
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
  .command('refs')
  .description('List the docs and sections that reference some files')
  .argument('<path...>', 'files or folders, which need not exist any more')
  .addOption(headOption())
  .addOption(formatOption(['text', 'json']))
  .addOption(noCacheOption())
  .action(async (paths, flags) => (await import('./commands/refs.js')).refs(paths, flags));

program
  .command('standing')
  .description('Say which docs are meant to be true today, and why')
  .argument('[path...]', 'docs, or folders of docs')
  .addOption(headOption())
  .addOption(formatOption(['text', 'json']))
  .addOption(noCacheOption())
  .action(async (paths, flags) => (await import('./commands/standing.js')).standing(paths, flags));

program
  .command('brief')
  .description('Print a work order: which sections are outdated or gone, and what their code did')
  .argument('[doc]', 'a doc, or a folder of docs', '.')
  .addOption(headOption())
  .addOption(formatOption(['markdown', 'json']))
  .addOption(noCacheOption())
  .action(async (doc, flags) => (await import('./commands/brief.js')).brief(doc, flags));

program
  .command('search')
  .description('Rank the sections of the living docs that answer a question')
  .argument('<query...>', 'a question, or some words')
  .option('--limit <count>', 'how many sections to print', '10')
  .addOption(headOption())
  .addOption(formatOption(['text', 'json']))
  .addOption(noCacheOption())
  .action(async (words, flags) => (await import('./commands/search.js')).search(words, flags));

program
  .command('verify')
  .description('Hold each path, name, command, variable and link in a doc against the repository')
  .argument('<doc>', 'a doc, which need not be committed')
  .addOption(headOption())
  .addOption(formatOption(['text', 'json']))
  .addOption(noCacheOption())
  .action(async (doc, flags) => {
    process.exitCode = await (await import('./commands/verify.js')).verify(doc, flags);
  });

program
  .command('mcp')
  .description('Serve a coding agent over MCP, on standard input and output')
  .addArgument(directoryArgument())
  .addOption(noCacheOption())
  .action(async (directory, flags) => (await import('./commands/mcp.js')).mcp(directory, flags));

program
  .command('init')
  .description('Write a config from what the repository already does, or what the options name')
  .option('--agents', "add the skills, the MCP server and the stop hook to the project's agent settings")
  .option('--docs', 'add an index, a product summary, a roadmap and a file map')
  .addOption(new Option('--site <generator>', 'add a site over the docs folder').choices(['vitepress']))
  .addArgument(directoryArgument())
  .addOption(noCacheOption())
  .action(async (directory, flags) => (await import('./commands/init.js')).init(directory, flags));

program
  .command('explain')
  .description('Say what a rule finds, or list all the rules')
  .addArgument(new Argument('[rule]', "a rule's id").argParser(requireRuleId))
  .action(async (rule) => (await import('./commands/explain.js')).explain(rule));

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

// A reader such as `head` may leave early, which is no fault. The exit code still tells the result.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  console.error(`Could not write the output: ${error.message}`);
  process.exit(COULD_NOT_RUN);
});

/** Spares the wait for V8's background work. Exiting any sooner would cut output that a pipe has not yet taken. */
function exitOnceWritten(): void {
  process.stdout.write('', (failure) => failure ?? process.stderr.write('', () => process.exit()));
}

program.parseAsync().catch((error: unknown) => {
  if (error instanceof UsageError) remark(`${error.message.split('\n').map(printable).join('\n')}\n`);
  else if (!(error instanceof CommanderError)) console.error(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
});
