import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Finding } from '../engine/finding.js';
import { replaceFile } from '../repo/local/replace-file.js';
import { isObject } from '../util/collections.js';
import { readableText } from '../util/text.js';
import { messageOf, UsageError } from '../util/usage-error.js';

const VERSION = 1;

/** The fingerprints of the findings that a baseline accepts. */
export function readBaseline(file: string): Set<string> {
  const refuse = (reason: string): never => {
    throw new UsageError(`The baseline ${file} ${reason}. Write it with --write-baseline.`);
  };
  if (!existsSync(file)) refuse('does not exist');
  let data: unknown;
  try {
    data = JSON.parse(textOf(file));
  } catch (error) {
    refuse(`cannot be read: ${messageOf(error)}`);
  }
  if (!isObject(data) || !Array.isArray(data.findings)) return refuse('has no list of findings');
  if (data.version !== VERSION) refuse(`is of version ${data.version}, and this release reads version ${VERSION}`);
  return new Set(
    data.findings.map((entry: unknown, index) =>
      isObject(entry) && typeof entry.fingerprint === 'string'
        ? entry.fingerprint
        : refuse(`has no fingerprint in entry ${index + 1}`),
    ),
  );
}

/**
 * One line for each finding, in an order that moved text does not change, so that it merges well. Targets are left
 * out: a name that the baseline spelled would pass for one that the repository still has.
 */
export function writeBaseline(file: string, findings: readonly Finding[]): void {
  const lines = findings.map(({ path, rule, fingerprint }) => `\n    ${JSON.stringify({ path, rule, fingerprint })}`);
  try {
    // Not by parsing it: one with a merge conflict is the usual reason to write it again.
    if (existsSync(file) && !/"findings"\s*:|^\s*(\{\s*\}\s*)?$/.test(textOf(file))) {
      throw new Error('the file exists and is not a baseline');
    }
    mkdirSync(dirname(file), { recursive: true });
    replaceFile(file, `{\n  "version": ${VERSION},\n  "findings": [${lines.sort().join(',')}\n  ]\n}\n`);
  } catch (error) {
    throw new UsageError(`The baseline was not written to ${file}: ${messageOf(error)}.`);
  }
}

function textOf(file: string): string {
  const text = readableText(readFileSync(file));
  if (text === undefined) throw new Error('it is not text');
  return text;
}
