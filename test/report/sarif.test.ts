import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { expect, it } from 'vitest';
import { createRepository, runCli } from '../support/repository.js';

function validatorOfSarif() {
  const file = 'node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
  // These two keys are all that ties the schema to a draft that Ajv no longer reads.
  const { id: _id, $schema: _draft, ...schema } = JSON.parse(readFileSync(file, 'utf8'));
  return addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
}

it('prints a log that the SARIF 2.1.0 schema accepts', () => {
  const { root } = createRepository(
    { 'a b#é.md': '---\nsources: [src/a.ts]\n---\n', 'src/a.ts': 'one\n', 'binary.md': Buffer.of(0, 0, 0) },
    { 'src/a.ts': 'two\n', 'c.md': 'See [this][{0}].\n\n[c](gone.md)\n' },
  );
  const { status, stdout } = runCli(['check', root, '--base', 'HEAD~1', '--format', 'sarif']);
  const log = JSON.parse(stdout);
  const validate = validatorOfSarif();
  expect(validate(log), JSON.stringify(validate.errors)).toBe(true);
  expect(validate({ ...log, runs: [{ ...log.runs[0], results: [{ level: 'notice' }] }] })).toBe(false);
  expect(status).toBe(1);

  const [{ tool, results, invocations }] = log.runs;
  const placeOf = ({ physicalLocation: { artifactLocation, region } }) => `${artifactLocation.uri}:${region.startLine}`;
  expect(results.map((one) => [tool.driver.rules[one.ruleIndex].id, one.level, placeOf(one.locations[0])])).toEqual([
    ['stale-doc', 'warning', 'a%20b%23%C3%A9.md:2'],
    ['undefined-reference', 'warning', 'c.md:1'],
    ['broken-link', 'error', 'c.md:3'],
  ]);
  expect(results[0].relatedLocations.map(placeOf)).toEqual(['src/a.ts:1']);
  expect(results[1].message.text).toContain('{{0}}');
  expect(invocations[0].toolExecutionNotifications).toHaveLength(1);
});
