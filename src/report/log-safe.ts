// A runner of GitHub Actions obeys a line that starts with two colons, and `##[` anywhere in a line.
const LEADING_COLONS = /^((?:[^\S\n]|[\p{Cf}\u0085])*)::/gmu;

/** Text in which a runner finds no command. */
export function logSafe(text: string): string {
  return text.replace(LEADING_COLONS, '$1\\::').replaceAll('##[', '##\\[');
}

/** JSON with the same value, in which a runner finds no command. */
export function logSafeJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replaceAll('##[', '##\\u005b');
}
