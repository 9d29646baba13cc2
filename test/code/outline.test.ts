import { expect, it } from 'vitest';
import { addedDefinitions, findDefinitions } from '../../src/code/find-definitions.js';
import { outlinerFor } from '../../src/code/outline.js';
import { namesIn } from '../../src/code/search.js';
import { openProject } from '../../src/engine/project.js';
import { withLocalRun } from '../../src/local/local-run.js';
import { projectOf } from '../support/project.js';
import { createRepository } from '../support/repository.js';

/** Each definition as `kind owner.name(parameters) = value !`, where `!` is a deprecation. */
async function outline(path: string, text: string) {
  return (await outlinerFor(path).extract(text)).map(({ kind, owner, name, parameters, value, deprecation }) => {
    const list = parameters?.map((one) => (one.value ? `${one.name}=${one.value}` : one.name)).join();
    const tail = `${list === undefined ? '' : `(${list})`}${value ? ` = ${value}` : ''}${deprecation ? ' !' : ''}`;
    return `${kind} ${owner ? `${owner}.` : ''}${name}${tail}`;
  });
}

it.each([
  [
    'a.ts',
    "/** @deprecated */\nexport function send(to, { via = 'smtp' }: O, ...rest) {}",
    "function send(to,via='smtp',...) !",
  ],
  ['a.ts', 'class Mailer { limit = 5 * 60; }', 'value Mailer.limit = 5 * 60'],
  ['a.ts', "type Speed = 'slow' | 'fast';", 'member Speed.fast'],
  ['a.tsx', 'export enum Speed { Slow, Fast = 2 }', 'member Speed.Slow'],
  ['a.js', 'module.exports.flush = (all) => {};', 'function flush(all)'],
  ['a.js', "router.delete('/mail/:id', drop);", 'route DELETE./mail/:id'],
  ['a.js', "program.option('-r, --retries <n>', 'How often', 4);", 'flag --retries = 4'],
  ['a.js', 'const wait = options.waitMs ?? 250;', 'default waitMs = 250'],
  ['a.js', 'open(process.env.MAIL_HOST);', 'variable MAIL_HOST'],
  ['a.py', 'def send(self, to, *, tries: int = 2, **more): pass', 'function send(to,tries=2,...)'],
  ['a.py', 'def old():\n    warnings.warn("Use new", DeprecationWarning)', 'function old() !'],
  ['a.py', 'class Speed(Enum):\n    SLOW = 1', 'member Speed.SLOW = 1'],
  ['a.py', 'os.environ.get("MAIL_PORT", "25")', 'variable MAIL_PORT = "25"'],
  ['a.py', '@app.get("/mail/{id}")\ndef read(id): pass', 'route GET./mail/{id}'],
  ['a.go', 'type Mail struct {\n\t// Deprecated: no.\n\tVia string `yaml:"sent_via"`\n}', 'key Mail.sent_via !'],
  ['a.go', 'const (\n\tSlow Speed = iota\n\tFast\n)', 'member Speed.Fast'],
  ['a.go', 'func (m *Mail) Send(to, from string) {}', 'function Mail.Send(to,from)'],
  ['a.go', 'func init() { cmd.Flags().IntP("max-size", "m", 5, "Most bytes") }', 'flag --max-size = 5'],
  ['a.go', 'var tool = Register("send_mail")', 'string Register.send_mail'],
  ['a.rs', 'struct Args {\n  #[arg(long, default_value_t = 3)]\n  max_size: u8,\n}', 'flag Args.--max-size = 3'],
  ['a.rs', 'impl Mail {\n  #[deprecated]\n  pub fn send(&self, to: u8) {}\n}', 'function Mail.send(to) !'],
  ['A.java', 'class A {\n  @Deprecated\n  public void send(int to) {}\n}', 'function A.send(to) !'],
  ['A.java', 'class A { @GetMapping("/mail") void read() {} }', 'route GET./mail'],
  ['A.cs', 'class A {\n  [Obsolete]\n  public void Send(int to = 2) {}\n}', 'function A.Send(to=2) !'],
  ['A.cs', 'class A { public const int Limit = 3; }', 'value A.Limit = 3'],
  ['a.rb', 'class Mail\n  def send(to, via: "smtp", **more); end\nend', 'function Mail.send(to,via="smtp",...)'],
  ['a.php', '<?php class Mail { const LIMIT = 3; }', 'value Mail.LIMIT = 3'],
  ['a.json', '{"mail": {"limit": 1}}', 'key mail.limit = 1'],
  ['a.yml', 'inputs:\n  via:\n    default: smtp\n    deprecationMessage: No.', 'key inputs.via = "smtp" !'],
  ['a.toml', '[mail.out]\nlimit = true', 'key mail.out.limit = true'],
  ['.env.example', '# MAIL_PORT=25', 'variable MAIL_PORT = 25'],
  ['a.c', '#define MAIL_LIMIT 3', 'value MAIL_LIMIT = 3'],
  ['a.kt', 'fun sendMail(to: String) {', 'function sendMail'],
])('reads %s: %s', async (path, text, expected) => {
  expect(await outline(path, text)).toContain(expected);
});

it.each([
  ['a.ts', "import { sendMail } from 'mail-kit';\n// function inComment() {}\nsendMail();"],
  ['a.js', "const mailKit = require('mail-kit');"],
  ['a.toml', 'not = = toml'],
  ['a.py', 'def (((('],
])('finds nothing in %s: %s', async (path, text) => {
  expect(await outline(path, text)).toEqual([]);
});

it("takes neither a client's request for a route, nor another program's flag for its own", async () => {
  const found = await outline('a.js', "await api.get('/mail', options);\nspawn('git', ['--amend']);");
  expect(found.filter((one) => /^(route|flag)/.test(one))).toEqual([]);
});

it('says where a name is defined, where it is only used, and that it is absent', async () => {
  const project = await projectOf(
    createRepository({
      'a.py': '\ndef send(to): return dry_run\n',
      'b.rs': 'struct A { dry_run: bool }\nfn b() { send(); }',
    }),
  );
  expect(Object.fromEntries(await findDefinitions(project, ['send', '--dry-run', 'neverHere']))).toMatchObject({
    send: { definitions: [{ path: 'a.py', line: 2, isExported: true }], holders: ['a.py', 'b.rs'] },
    '--dry-run': { definitions: [{ path: 'b.rs' }] },
    neverHere: { definitions: [], holders: [], isComplete: true },
  });
});

it('does not call a definition new when it only moved', async () => {
  const repository = createRepository(
    { 'a.js': 'function one() {}' },
    { 'a.js': '', 'b.js': 'function one() {}\nfunction two() {}' },
  );
  const project = await projectOf(repository);
  const added = await addedDefinitions(project, await project.history.changes(repository.git('rev-parse', 'HEAD')));
  expect(added).toMatchObject([{ name: 'two', path: 'b.js' }]);
});

it('takes no words from encoded data in a large file', async () => {
  const encoded = `${'aB3dE5gH7j/'.repeat(7)}\n`.repeat(300);
  const repository = createRepository({ 'tape.yaml': `call: bakeLoaf\nbody: |\n${encoded}` });
  const names = await withLocalRun({ directory: repository.root, cache: false }, async (run) => {
    const project = await openProject(run.workspace, run.head);
    return namesIn(project, project.tree.get('tape.yaml'));
  });
  expect(names.filter(Boolean)).toEqual(['bakeLoaf']);
});
