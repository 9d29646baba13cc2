import { expect, it } from 'vitest';
import { RULES } from '../../src/rules/index.js';
import { runCli } from '../support/repository.js';

const explain = (...args: string[]) => runCli(['explain', ...args], { env: { NO_COLOR: '1' } });

it("prints a rule's own words", () => {
  const { id, description, example, advice, whenToDisable } = RULES[0];
  const { status, stdout } = explain(id);
  expect(status).toBe(0);
  for (const text of [description, example, advice, whenToDisable]) expect(stdout).toContain(text);
});

it('lists every rule when none is named', () => {
  expect(explain().stdout.match(/^\S+/gm)).toEqual(RULES.map(({ id }) => id));
});

it('guesses at a mistyped rule', () => {
  expect(explain('stale-docs')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean stale-doc?'),
  });
});
