import { createHash } from 'node:crypto';
import type { Finding } from '../engine/finding.js';
import { groupBy } from '../util/collections.js';
import type { Inventory } from './record-schema.js';

/** How much an inventory may hold. */
export interface Room {
  readonly ids: number;
  readonly nameBytes: number;
}

/** A finding that an earlier audit had. With no path, it stands for `count` whose names were not kept. */
export interface Resolved {
  readonly rule: string;
  readonly path?: string;
  readonly target?: string;
  readonly count: number;
}

const ID_LENGTH = 6;

/** `findings` has the most pressing first. `alsoShown` is whatever else a reader would see change. */
export function takeInventory(findings: readonly Finding[], alsoShown: unknown, room: Room): Inventory {
  const rules: Inventory['rules'] = {};
  let [ids, bytes] = [0, 0];
  // A rule's ids are kept whole or not at all, or an old finding could pass for new.
  for (const [rule, own] of [...groupBy(findings, ({ rule }) => rule)].sort(([, a], [, b]) => a.length - b.length)) {
    ids += own.length;
    rules[rule] = ids <= room.ids ? own.map(shortId).join('') : own.length;
  }
  const names: Inventory['names'] = {};
  for (const finding of findings.filter(({ rule }) => typeof rules[rule] === 'string')) {
    const name: [string, string] = [finding.path, finding.target === finding.path ? '' : finding.target.slice(0, 80)];
    // In a hidden block, each of these characters takes six.
    bytes += Buffer.byteLength(JSON.stringify(name).replace(/[<>\u2028\u2029]|--/g, '......')) + ID_LENGTH + 4;
    if (bytes > room.nameBytes) break;
    names[shortId(finding)] = name;
  }
  const shown = [findings.map(({ fingerprint, severity }) => fingerprint + severity).sort(), alsoShown];
  return { digest: createHash('sha256').update(JSON.stringify(shown)).digest('hex').slice(0, 16), rules, names };
}

/** What came and went since an earlier audit. Of a rule whose ids were not kept, only the net change is known. */
export function compareWith(
  earlier: Inventory,
  findings: readonly Finding[],
): { added: Finding[]; addedRules: string[]; resolved: Resolved[] } {
  const byRule = groupBy(findings, ({ rule }): string => rule);
  const changes = [...new Set([...Object.keys(earlier.rules), ...byRule.keys()])].map((rule) => {
    const [before, now] = [earlier.rules[rule] ?? '', byRule.get(rule) ?? []];
    if (typeof before === 'number') {
      return { rule, added: [], hasGrown: now.length > before, resolved: [{ rule, count: before - now.length }] };
    }
    const [old, current] = [new Set(before.match(new RegExp(`.{${ID_LENGTH}}`, 'g'))), new Set(now.map(shortId))];
    const added = now.filter((finding) => !old.has(shortId(finding)));
    const gone = [...old].filter((id) => !current.has(id)).map((id) => earlier.names[id]);
    const named = gone.flatMap((name) => (name ? [{ rule, path: name[0], target: name[1], count: 1 }] : []));
    return {
      rule,
      added,
      hasGrown: added.length > 0,
      resolved: [...named, { rule, count: gone.length - named.length }],
    };
  });
  return {
    added: changes.flatMap(({ added }) => added),
    addedRules: changes.filter(({ hasGrown }) => hasGrown).map(({ rule }) => rule),
    resolved: changes.flatMap(({ resolved }) => resolved).filter(({ count }) => count > 0),
  };
}

function shortId({ fingerprint }: Finding): string {
  return fingerprint.slice(0, ID_LENGTH);
}
