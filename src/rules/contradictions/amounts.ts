import { literalsIn } from '../../code/definition.js';
import type { StatedValue } from '../../facts/claims/stated-values.js';

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const LOOKUP_KEY = /(?<=[\w\])]\[|(get|fetch|env)\w{0,20}\()(["'])[\w.-]+\2/gi;
const DURATIONS: readonly (readonly [RegExp, number])[] = [
  [/^(ms|milli)/, 1],
  [/^s/, SECOND],
  [/^m(in|$)/, MINUTE],
  [/^h/, HOUR],
  [/^d/, DAY],
  [/^w/, 7 * DAY],
];

/** Whether an expression has the value that a doc states, perhaps in another unit. */
export function bearsOut(expression: string | undefined, { value, unit, isCopied }: StatedValue): boolean {
  if (expression === undefined) return false;
  const literals = literalsIn(expression).map(plain);
  if (isCopied) return literalsIn(value).map(plain).join() === literals.join();
  if (literals.includes(plain(value))) return true;
  const numbers = literals.map(Number.parseFloat);
  const product = expression.includes('*') ? [numbers.reduce((left, right) => left * right, 1)] : [];
  const single = literals.length === 1 && /^[\d.]+[a-z]{0,3}$/.test(literals[0] ?? '') ? numbers : [];
  return amountsOf(Number(value), unit ?? '').some((amount) => [...product, ...single].includes(amount));
}

/** Whether a line of code, not yet parsed, can have that value. */
export function mayHold(line: string, stated: StatedValue): boolean {
  if (stated.isCopied) return literalsIn(stated.value).every((literal) => line.includes(literal));
  const parts = line.match(/\d[\w.]*(?: ?\* ?\d[\d_]*)*/g) ?? [];
  return /^\d/.test(stated.value)
    ? parts.some((part) => bearsOut(part, stated)) || line.includes(`v${stated.value}`)
    : line.toLowerCase().includes(stated.value.toLowerCase());
}

/** Whether a later expression has a literal that an earlier one lacked. The key of a look-up says nothing of the value. */
export function differs(old: string | undefined, now: string | undefined): boolean {
  const known = literalsIn(old ?? '').map(plain);
  return literalsIn(now?.replace(LOOKUP_KEY, '') ?? '').some((literal) => !known.includes(plain(literal)));
}

/** `1_000u32` is 1000, `True` is true and `"v1.2"` is 1.2. */
function plain(literal: string): string {
  if (/^(true|false)$/i.test(literal)) return literal.toLowerCase();
  return /^v?\d/.test(literal) ? literal.replace(/^v|_|([uif](\d+|size)|[LlFf])$|(?<=^\d+)\.0(?=f?$)/g, '') : literal;
}

/** The amount in its own unit and in each smaller one. */
function amountsOf(amount: number, unit: string): number[] {
  const power = /^[kmg]i?b$|^k$/.test(unit) ? 'kmg'.indexOf(unit.charAt(0)) + 1 : 0;
  if (power > 0) return [1000, 1024].flatMap((base) => [0, 1, power].map((exponent) => amount * base ** exponent));
  const length = DURATIONS.find(([name]) => name.test(unit))?.[1] ?? 1;
  return [1, SECOND, MINUTE, HOUR, DAY].filter((step) => step <= length).map((step) => (amount * length) / step);
}
