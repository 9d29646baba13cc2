import type { Finding } from '../engine/finding.js';
import { DAY_MS } from '../history/days.js';
import { createHash } from '../util/hash.js';
import { ancestorsOf, isWithin } from '../util/paths.js';
import type { AuditRecord, Choice, Topic } from './record-schema.js';

// A choice is about evidence, and not about a title. So a job stays away while some of it is mended or regrouped,
// and whatever is new comes up by itself.

export const ACTIONS = ['dismiss', 'defer', 'restore'] as const;

export type Action = (typeof ACTIONS)[number];

const MARK_LENGTH = 6;
/** A larger job has one mark for all of it, and comes back whole when any of it changes. */
const MAX_MARKS = 100;
const MAX_TITLE_LENGTH = 160;
const DEFERRED_DAYS = 30;

export function markOf(...evidence: readonly unknown[]): string {
  return createHash('sha256')
    .update(JSON.stringify(evidence))
    .digest('base64url')
    .slice(0, MARK_LENGTH)
    .replaceAll('-', '_');
}

export function findingMark({ fingerprint, severity, evidence = [] }: Finding): string {
  return markOf(fingerprint, severity, evidence.flatMap(({ commit }) => commit ?? []).sort());
}

export function topicOf(title: string, marks: readonly string[]): Topic {
  const id = markOf(marks.toSorted());
  const short = title.length > MAX_TITLE_LENGTH ? `${title.slice(0, MAX_TITLE_LENGTH).toWellFormed()}…` : title;
  return { id, title: short, marks: marks.length > MAX_MARKS ? id : marks.join('') };
}

export function jobTopic(title: string, findings: readonly Finding[]): Topic {
  const folder = ancestorsOf(findings[0]?.path ?? '').find((one) => findings.every(({ path }) => isWithin(path, one)));
  return {
    ...topicOf(title, findings.map(findingMark)),
    folder,
    rules: [...new Set(findings.map(({ rule }) => rule))],
  };
}

/** The id of the checkbox that asks for an action. */
export function boxId(action: Action, { id }: Topic): string {
  return `${action}-${id}`;
}

export function isChoiceBox(id: string): boolean {
  return ACTIONS.some((action) => id.startsWith(`${action}-`));
}

/** A record with the choices that these boxes make. Making them twice changes nothing. */
export function withChoices(record: AuditRecord, ticked: readonly string[], now: Date): AuditRecord {
  const isTicked = (action: Action, topic: Topic): boolean => ticked.includes(boxId(action, topic));
  const until = new Date(now.getTime() + DEFERRED_DAYS * DAY_MS).toISOString().slice(0, 10);
  const kept = (record.choices ?? []).filter((choice) => !isTicked('restore', choice));
  const made = (record.topics ?? [])
    .filter(({ id }) => !kept.some((choice) => choice.id === id))
    .flatMap((topic): Choice[] => {
      if (isTicked('dismiss', topic)) return [topic];
      return isTicked('defer', topic) ? [{ ...topic, until }] : [];
    });
  return { ...record, choices: [...kept, ...made] };
}

/** Applies the choices that hold today to one audit, and notes which of them hid something. */
export class Sieve {
  readonly choices: readonly Choice[];
  readonly #byMark: ReadonlyMap<string, Choice>;
  readonly #used = new Set<Choice>();

  constructor(choices: readonly Choice[], now: Date) {
    this.choices = choices.filter(({ until }) => until === undefined || Date.parse(until) > now.getTime());
    this.#byMark = new Map(this.choices.flatMap((choice) => marksIn(choice).map((mark) => [mark, choice])));
  }

  get used(): Choice[] {
    return this.choices.filter((choice) => this.#used.has(choice));
  }

  hidesFinding(finding: Finding): boolean {
    return this.#byMark.size > 0 && this.#hides([findingMark(finding)]);
  }

  hides(topic: Topic): boolean {
    return this.#hides(marksIn(topic));
  }

  /** Where there is no room for all, those that hid nothing go first, and then the oldest. */
  toKeep(maxBytes: number): Choice[] {
    let bytes = 0;
    const byWorth = [...this.choices.filter((choice) => !this.#used.has(choice)), ...this.used].reverse();
    const fitting = byWorth.filter((choice) => {
      bytes += Buffer.byteLength(JSON.stringify(choice));
      return bytes <= maxBytes;
    });
    return this.choices.filter((choice) => fitting.includes(choice));
  }

  #hides(marks: readonly string[]): boolean {
    const choices = marks.flatMap((mark) => this.#byMark.get(mark) ?? []);
    if (choices.length < marks.length) return false;
    for (const choice of choices) this.#used.add(choice);
    return choices.length > 0;
  }
}

function marksIn({ marks }: Topic): string[] {
  return marks.match(new RegExp(`.{${MARK_LENGTH}}`, 'g')) ?? [];
}
