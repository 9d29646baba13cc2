import { execFileSync } from 'node:child_process';
import { counted } from '../../src/engine/finding.js';
import { AUDIT_LABEL, FIX_LABEL } from '../../src/github/labels.js';
import { patchForTerminal } from '../../src/report/fix/terminal.js';
import { printable } from '../../src/report/printable.js';
import { colorsFor } from '../../src/report/terminal/style.js';
import type { App } from '../harness/index.js';
import type { HostedRepository, Issue } from '../stand-in/index.js';
import { renderMarkdown } from './render.js';

/** For each body or diff. */
const MAX_LINES = 120;

const colors = colorsFor(process.stdout);

export async function showCheck(app: App, repository: HostedRepository): Promise<void> {
  const { message } = repository.git.commits.get(repository.sha('topic'));
  const title = message.split('\n')[0] ?? '';
  announce(`1. A pull request is opened: "${printable(title)}"`);
  repository.openPull({ head: 'topic', title });
  await app.idle();
  const run = repository.checks.on('topic').at(-1);
  if (!run) throw new Error('The App posted no check run.');
  const paint = run.conclusion === 'failure' ? colors.red : run.conclusion === 'success' ? colors.green : colors.yellow;
  show(`Check run ${run.name}: ${paint(run.conclusion)}, ${run.output.title}`, run.output.summary ?? '');
  const buttons = run.actions.map(({ label }) => `  [ ${label} ]`).join('');
  console.log(`${counted(run.annotations.length, 'annotation')}${buttons}\n`);
}

/** Gives the audit's issue, or the one that asked for it if there was nothing to report. */
export async function showAudit(app: App, repository: HostedRepository): Promise<Issue> {
  announce(`2. The label ${AUDIT_LABEL} asks for this week's audit of the base`);
  const request = repository.openIssue({ title: 'How are our docs?', labels: [AUDIT_LABEL] });
  await app.idle();
  const audit = repository.issues.findLast(({ author }) => author === repository.world.app.login);
  if (audit) show(`Issue #${audit.number}: ${audit.title}`, audit.body);
  else showAnswer(request);
  return audit ?? request;
}

export async function showFix(app: App, repository: HostedRepository, issue: Issue): Promise<void> {
  announce(`3. The label ${FIX_LABEL} is put on issue #${issue.number}`);
  issue.addLabel(FIX_LABEL);
  await app.idle();
  const pull = repository.pulls.findLast(({ author }) => author === repository.world.app.login);
  if (!pull) return showAnswer(issue);
  show(`Pull request #${pull.number}: ${pull.title}`, pull.body);
  const diff = ['diff', '--no-color', '--no-ext-diff', '--unified=0', pull.baseSha, pull.headSha];
  const patch = execFileSync('git', ['--git-dir', repository.refs.save(), ...diff], { maxBuffer: Infinity });
  console.log(clip(patchForTerminal(patch, colors).trimEnd()));
}

function showAnswer({ comments }: Issue): void {
  const answer = comments.at(-1);
  if (!answer) throw new Error('The App did not answer.');
  show('The App answers:', answer.body);
}

function announce(step: string): void {
  console.log(`${colors.inverse(colors.bold(`== ${step} ==`))}\n`);
}

function show(title: string, markdown: string): void {
  console.log(`${colors.bold(title)}\n\n${clip(renderMarkdown(markdown, colors))}\n`);
}

function clip(text: string): string {
  const lines = text.split('\n');
  if (lines.length <= MAX_LINES) return text;
  return [...lines.slice(0, MAX_LINES), colors.dim(`… and ${counted(lines.length - MAX_LINES, 'more line')}`)].join(
    '\n',
  );
}
