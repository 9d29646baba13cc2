import { it } from 'vitest';
import { fenced, json } from '../claims/support.js';
import { expectRefuted } from './support.js';

it('reads names in examples, headings, bold text and diagrams', () =>
  expectRefuted(
    'missing-symbol',
    {
      'a.go':
        'type C struct {\n\tWait int `yaml:"wait_secs"`\n\tGrace int `yaml:"grace"`\n}\nvar t = NewTool("purge_mail")\nvar h = os.Getenv("GIT_MAIL_HOST")\nfunc f() { cmd.Flags().Bool("no-bounce", false, "") }\n',
      'b.ts':
        "export class SpamFilter {}\nexport function purgeAll() { const myInbox = read({ withFileTypes: true }); }\nif (kind === '@mail/relay') go();\n",
      'c.rs': 'pub struct Settings { pub max_depth: u8 }\n',
    },
    { 'a.go': '\n', 'b.ts': '\n', 'c.rs': '\n' },
    [
      fenced('yaml', 'wait_secs: 3'),
      fenced('yaml', 'grace: 3'),
      fenced('toml', 'max-depth = 3'),
      fenced('sh', 'mailer send \\', '  --no-bounce'),
      fenced('js', "open('@mail/relay');"),
      fenced('mermaid', 'flowchart LR', '  Reader --> SpamFilter'),
      fenced('dot', 'digraph { Reader -> SpamFilter }'),
      '## purgeAll()',
      '- **purge_mail**: empties the box',
      'Export `GIT_MAIL_HOST` first.',
    ],
    [
      fenced('js', 'show(myInbox, { withFileTypes: true });'),
      fenced('js', 'class SpamFilter {}'),
      fenced('diff', '-purgeAll();'),
      fenced('sh', 'git push --no-bounce'),
      'With **grace**, wait.',
      'There git reads `GIT_MAIL_HOST`.',
    ],
  ));

it('follows members, modules, routes and names that left their file', () =>
  expectRefuted(
    'missing-symbol',
    {
      'package.json': json({ name: 'mailer', exports: { '.': './a.js', './spam': './s.js' } }),
      'a.js':
        "exports.flush = () => {};\nexports.send = () => {};\nexport function signMail() {}\napp.get('/boxes/:id', read);\napp.put('/boxes/:id', edit);\napp.get('/drafts', list);\n",
      'app/api/spam/route.ts': 'export function GET() {}\n',
      'post/__init__.py': '\n',
      'post/stamps.py': 'one = 1\n',
      'go/go.mod': 'module example.com/post\n',
    },
    {
      'package.json': json({ name: 'mailer', exports: { '.': './a.js' } }),
      'a.js': "exports.send = () => out.flush();\napp.get('/boxes/:id', read);\napp.use('/drafts', drafts);\n",
      'b.js': 'export function signMail() {}\n',
      'app/api/spam/route.ts': null,
      'post/stamps.py': null,
      'go/go.mod': 'module example.com/post/v2\n',
    },
    [
      'Call `mailer.flush`.',
      '`signMail` is in `a.js`.',
      '`PUT /v1/boxes/{box}` edits one.',
      'Ask `/api/spam`.',
      fenced('js', "import spam from 'mailer/spam';"),
      fenced('python', 'from post.stamps import one'),
      fenced('sh', 'go get example.com/post'),
    ],
    [
      'Call `stream.flush` or `mailer.send`.',
      '`signMail` is in `b.js`, beside `a.js`.',
      '`GET /boxes/:id` and `GET /drafts` read.',
      fenced('sh', 'go get example.com/post@v1.2.0', 'go get example.com/post/v2'),
    ],
  ));

it('finds a program that the manifest no longer installs', () =>
  expectRefuted(
    'missing-command',
    { 'package.json': json({ name: 'post', bin: { 'post-sort': 'a.js', 'post-send': 'b.js' } }) },
    { 'package.json': json({ name: 'post', bin: { 'post-send': 'b.js' } }) },
    [fenced('sh', 'npx post-sort --all'), fenced('sh', 'post-sort')],
    [fenced('sh', 'post-send post-sort')],
  ));

it('finds a build whose Dockerfile is gone', () =>
  expectRefuted(
    'missing-path',
    { 'relay/Dockerfile': 'FROM a\n', 'relay/a.txt': 'a\n' },
    { 'relay/Dockerfile': null },
    [fenced('sh', 'docker build relay -t relay:1')],
    [fenced('sh', 'docker build -f other.docker relay'), fenced('sh', 'docker build ./mine')],
  ));

it('holds minimums and pins against what the manifest demands', () =>
  expectRefuted(
    'version-mismatch',
    {
      'package.json': json({ engines: { node: '>=18' }, peerDependencies: { ink: '^3' } }),
      'pyproject.toml': '[project]\nrequires-python = ">=3.9"\n',
    },
    {
      'package.json': json({ engines: { node: '>=20.5' }, peerDependencies: { ink: '^4' } }),
      'pyproject.toml': '[project]\nrequires-python = ">=3.11"\n',
    },
    [
      'It needs Node.js 18 or later.',
      'Install Python 3.9+ first.',
      'Use at least Node 18.',
      fenced('sh', 'pnpm add ink@^3.2'),
    ],
    [
      'It needs Node.js 20+.',
      'It needs Node.js 16+.',
      'In Node 18+, `fetch` is global.',
      fenced('sh', 'pnpm add ink@4'),
    ],
  ));

it('finds what is taught although it is deprecated', () =>
  expectRefuted(
    'deprecated-symbol',
    {
      'a.ts': 'export function sendNow() {}\nexport function readOne() {}\n',
      'b.ts': 'export class B { readOne() {} }\n',
    },
    {
      'a.ts':
        '/** @deprecated Use send. */\nexport function sendNow() {}\n/** @deprecated */\nexport function readOne() {}\n',
    },
    ['Call `sendNow()`.', fenced('js', 'sendNow();')],
    ['`sendNow()` is deprecated.', 'Call `readOne()`.'],
  ));
