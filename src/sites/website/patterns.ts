/**
 * Matches a path, segment by segment. `:name` stands for one segment. `:name*`, `:name(.*)` and `*` stand for
 * any number, once in a pattern; `*` is named `splat`.
 */
export function matchSegments(
  pattern: readonly string[],
  segments: readonly string[],
): Map<string, string> | undefined {
  const values = new Map<string, string>();
  let at = 0;
  for (const [index, part] of pattern.entries()) {
    const [, before = '', name = 'splat', many, after = ''] =
      /^([^:*(]*)(?::(\w+))?([*+]|\(\.\*\))?(.*)$/.exec(part) ?? [];
    const count = many ? segments.length - at - (pattern.length - index - 1) : 1;
    if (count < 0 || at + count > segments.length) return undefined;
    const text = segments.slice(at, at + count).join('/');
    const isLiteral = before === part;
    if (isLiteral ? text !== part : !text.startsWith(before) || !text.endsWith(after)) return undefined;
    if (!isLiteral) values.set(name, text.slice(before.length, text.length - after.length));
    at += count;
  }
  return at === segments.length ? values : undefined;
}

/** Puts matched values in place of their names. */
export function fillIn(template: string, values: ReadonlyMap<string, string>): string {
  return template
    .replace(/\$1/, ':splat')
    .replace(/:([A-Za-z]\w*)(?:[*+]|\(\.\*\))?/g, (text, name: string) => values.get(name) ?? text);
}

/** What a path becomes under a rule, or `undefined` when the rule does not apply. */
export function fillPattern(from: string, to: string, path: string): string | undefined {
  const values = matchSegments(from.split('/'), path.split('/'));
  return values && fillIn(to, values);
}
