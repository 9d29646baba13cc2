import { expect, it } from 'vitest';
import { createRepository, runCli } from '../support/repository.js';

const FILES = {
  'vdocs/guide.md':
    '# Guide\n\n## Limits\n\nSee `src/limits.ts`.\n\n## Key files\n\n- `src/jobs/`\n\n## Export\n\nSee `src/export.ts`.\n',
  'src/limits.ts': 'export const most = 3;\n',
  'src/jobs/mail.ts': 'export const mail = 1;\n',
  'src/export.ts': 'export const old = 1;\n',
};

it('counts edits of code that are not committed, and says what each section needs', () => {
  const repository = createRepository(FILES);
  const brief = (...flags: string[]) => runCli(['brief', 'vdocs/guide.md', ...flags], { cwd: repository.root }).stdout;
  const actions = (...flags: string[]) =>
    JSON.parse(brief('--format', 'json', ...flags)).docs[0].sections.map(({ action }) => action);

  repository.write({
    'src/limits.ts': 'export const most = 4;\n',
    'src/jobs/sms.ts': 'sms();\n',
    'src/export.ts': null,
  });
  expect(actions()).toEqual(['keep', 'update', 'add', 'remove']);
  expect(brief()).toMatch(/not committed.*\+export const most = 4;/s);
  expect(actions('--head', 'HEAD')).toEqual(['keep', 'keep', 'keep', 'keep']);
});
