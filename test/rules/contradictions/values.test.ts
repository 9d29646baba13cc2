import { expect, it } from 'vitest';
import { createRepository, rows, runCli } from '../../support/repository.js';
import { fenced } from '../claims/support.js';
import { expectRefuted } from './support.js';

const settings = (wait: number, tries: number, via: string, isLoud: boolean) => ({
  'mail/limits.ts': `export const QUEUE_WAIT_MS = ${wait} * 60 * 1000;\nexport const MAX_TRIES = ${tries};\nexport const MAX_SIZE = 7;\n`,
  'mail/cli.py': `parser.add_argument("--send-via", default="${via}")\nos.environ.get("MAIL_TRIES", "${tries}")\ndef send(to, is_loud=${isLoud ? 'True' : 'False'}): pass\n`,
});

it('holds stated values and defaults against the code, in any unit', () =>
  expectRefuted(
    'stale-doc',
    settings(5, 3, 'smtp', true),
    settings(10, 4, 'relay', false),
    [
      '`MAX_TRIES` is 3.',
      'Mail is sent up to three times (`MAX_TRIES`).',
      '`QUEUE_WAIT_MS` holds mail for 5 minutes.',
      '`QUEUE_WAIT_MS` holds mail for 300 seconds.',
      '| Flag | Default |\n|---|---|\n| `--send-via` | smtp |',
      '## `--send-via`\n\nPicks the way out.\n\nDefault: `smtp`',
      '- `MAIL_TRIES`: how often (default: 3)',
      '`is_loud` prints each mail. It is on by default.',
      fenced('ts', 'export const MAX_TRIES = 3;'),
      fenced('text', '  --send-via WAY   The way out [default: smtp]'),
    ],
    [
      '`MAX_TRIES` limits the tries.',
      '`MAX_SIZE` is 7.',
      '`MAX_TRIES` is 9.',
      'Set `MAIL_TRIES` to 3 on a slow network.',
      'Run it with `MAIL_TRIES=3`.',
      'Step 3 reads `MAX_TRIES`.',
      'When `is_loud` is `true`, each mail is printed.',
      '`MAX_TRIES` is 3 on weekdays and 4 at weekends.',
      'Pass `--send-via` `smtp` for a plain server.',
    ],
  ));

it('holds parameters, signatures and members against the code', () =>
  expectRefuted(
    'stale-doc',
    {
      'a.py':
        'def send_mail(to, cc=None, via="x"): pass\ndef log_mail(to, level=1): pass\ndef trim_mail(id): pass\ndef find_mail(id): pass\nclass Outbox:\n    def __init__(self, size=1): pass\n',
      'b.ts':
        'export interface Draft { title: string; body: string }\nexport function openDraft({ title, wrap }) {}\nfunction keep(tags) {}\n',
    },
    {
      'a.py':
        'def send_mail(to, cc=None): pass\ndef log_mail(to, **more): pass\ndef trim_mail(id, box): pass\ndef find_mail(id, box=None): pass\nclass Outbox:\n    def __init__(self): pass\n',
      'b.ts':
        'export interface Draft { title: string }\nexport function openDraft({ title }) {}\nfunction keep(options) {}\n',
    },
    [
      fenced('python', 'send_mail(', '    "a",', '    via="y",', ')'),
      'Call `trim_mail(id)`.',
      fenced('python', 'Outbox(size=3)'),
      fenced('ts', "openDraft({ title: 'a', wrap: true });"),
      fenced('ts', 'interface Draft {', '  title: string;', '  body: string;', '}'),
    ],
    [
      fenced('python', 'send_mail("a", cc="b")'),
      fenced('python', 'log_mail("a", level=2)'),
      'Call `find_mail(id)`.',
      fenced('ts', 'keep({ tags: [] });'),
      'Call `trim_mail()`.',
      fenced('python', 'other(via="y")'),
    ],
  ));

it('finds a value that is told in words, where the section names the file', async () => {
  const doc = '# Mail\n\nThe queue waits 5 minutes; see `mail/limits.ts`.\n\nA bounce comes back in 5 minutes.\n';
  const repository = createRepository({ 'a.md': doc, ...settings(5, 3, 'a', true) }, settings(10, 3, 'a', true));
  expect(rows(await repository.check({ base: 'HEAD^' }))).toEqual(['a.md:3 stale-doc warning']);
});

it('reports a contradiction in a doc that the change edits too, and in a plain whole check', async () => {
  const repository = createRepository(
    { 'a.md': '`MAX_TRIES` is 3.\n', ...settings(5, 3, 'a', true) },
    { 'a.md': '`MAX_TRIES` is 3.\n\nMore.\n', ...settings(5, 4, 'a', true) },
  );
  for (const options of [{ base: 'HEAD^' }, {}])
    expect(rows(await repository.check(options))).toEqual(['a.md:1 stale-doc warning']);
});

it('keeps a mere mention in the JSON alone', () => {
  const { root } = createRepository({ 'a.md': 'See `a.js`.\n', 'a.js': 'one();\n' }, { 'a.js': 'two();\n' });
  const output = (format: string) => runCli(['check', '--base', 'HEAD^', '--format', format], { cwd: root }).stdout;
  expect(JSON.parse(output('json')).findings).toMatchObject([{ rule: 'stale-doc', severity: 'notice' }]);
  expect(output('github')).not.toContain('stale-doc');
});
