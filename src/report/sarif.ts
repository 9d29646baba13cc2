import type { Severity } from '../config/rule-ids.js';
import type { Outcome } from '../engine/check.js';
import type { Finding } from '../engine/finding.js';
import type { Rule } from '../engine/rule.js';
import { describeFinding } from './plain-text.js';
import { printable } from './printable.js';
import { encodePath } from './web-links.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', notice: 'note' };

/** A SARIF 2.1.0 log. */
export function toSarif({ findings, skipped }: Outcome, rules: readonly Rule[], version: string): object {
  const toolExecutionNotifications = skipped.map(({ path, reason }) => ({
    level: 'note',
    message: textOf(`Skipped: ${printable(reason)}.`),
    locations: [locationOf(path)],
  }));
  const run = {
    tool: { driver: { name: 'Docsteward', version, rules: rules.map(descriptorOf) } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    columnKind: 'utf16CodeUnits',
    results: findings.map((finding) => resultOf(finding, rules)),
  };
  return { $schema: SCHEMA, version: '2.1.0', runs: [run] };
}

function descriptorOf({ id, severity, description, example, advice }: Rule): object {
  return {
    id,
    shortDescription: textOf(description),
    fullDescription: textOf(`${description} ${example}`),
    help: textOf(advice),
    defaultConfiguration: { level: LEVELS[severity] },
  };
}

function resultOf(finding: Finding, rules: readonly Rule[]): object {
  const { rule, severity, path, line, column, fingerprint, evidence = [] } = finding;
  const relatedLocations = evidence.flatMap(({ message, path, line, endLine, commit }, id) =>
    path === undefined || commit
      ? []
      : {
          id,
          message: textOf(printable(message)),
          ...locationOf(path, line ? { startLine: line, endLine } : undefined),
        },
  );
  return {
    ruleId: rule,
    ruleIndex: rules.findIndex(({ id }) => id === rule),
    level: LEVELS[severity],
    message: textOf(describeFinding(finding, rules)),
    locations: [locationOf(path, { startLine: line, startColumn: column })],
    partialFingerprints: { 'docsteward/v1': fingerprint },
    ...(relatedLocations.length > 0 && { relatedLocations }),
  };
}

function locationOf(path: string, region?: object): object {
  return { physicalLocation: { artifactLocation: { uri: encodePath(path), uriBaseId: '%SRCROOT%' }, region } };
}

/** In a SARIF message, brackets make a link and braces a placeholder. */
function textOf(message: string): { text: string } {
  return { text: message.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}
