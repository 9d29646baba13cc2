import { expect, it } from 'vitest';
import { workflowCommands } from '../../src/report/workflow-commands.js';

it('writes one command for each finding, the gravest first, whatever its text holds', () => {
  const place = { rule: 'broken-link', line: 2, column: 3, target: '', fingerprint: '' } as const;
  const findings = [
    { ...place, severity: 'notice', path: 'a.md', message: 'Mild.' },
    { ...place, severity: 'error', path: 'b,c:%\n.md', message: '100%\n::error::forged', suggestion: 'd.md' },
  ] as const;
  expect(workflowCommands(findings, [])).toBe(
    '::error file=b%2Cc%3A%25%0A.md,line=2,col=3,title=broken-link::100%25\\x0a::error::forged%0ADid you mean `d.md`?\n' +
      '::notice file=a.md,line=2,col=3,title=broken-link::Mild.\n',
  );
});
