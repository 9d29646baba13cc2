/** What stands between the braces that end a heading's source, before any closing `#` or underline. */
export function trailingAttributes(source: string): string | undefined {
  const close = source.lastIndexOf('}');
  const open = source.lastIndexOf('{', close);
  const isLast = open >= 0 && /^[\s#=>-]*$/.test(source.slice(close + 1));
  const inside = source.slice(open + 1, close).replace(/\\$/, '');
  return isLast && !/^%|^\s*$|\}/.test(inside) && source[open - 1] !== '{' ? inside.trim() : undefined;
}

/** The id in `#id`, `: #id .wide` or `id="id"`, also when an MDX comment surrounds it. */
export function idIn(attributes: string): string | undefined {
  const match = /(?:^|[\s:*])(?:#([^\s}]+?)(?:\*\/)?(?=\s|$)|id=["']?([^\s"'}]+))/.exec(attributes);
  return match?.[1] ?? match?.[2];
}
