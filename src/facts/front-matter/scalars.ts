/** Words that some YAML version reads as something other than text. */
const RESERVED = /^(true|false|null|yes|no|on|off|y|n)$/i;

export const ISO_DAY = /^\d{4}-\d\d-\d\d$/;

/** Whether every YAML parser reads this, unquoted and on one line, as just this text. */
export function isPlainText(text: string, inBrackets: boolean = false): boolean {
  return (
    /^([\p{L}_/(]|\.\.?\/)/u.test(text) &&
    !RESERVED.test(text) &&
    !/: | #|[: ]$|[\p{C}\u2028\u2029]/u.test(text) &&
    !(inBrackets && /[,:?[\]{}]/.test(text))
  );
}
