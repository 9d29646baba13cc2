import type { Link } from '../../../facts/types.js';
import type { Tree } from '../../../repo/tree.js';
import type { Refutation } from '../../../sites/site.js';

/** The link with forward slashes. It starts from the written text, since Markdown swallows the backslash in `..\..`. */
export function withForwardSlashes(link: Link): Link {
  const [, path = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(link.written) ?? [];
  // In a path that has forward slashes, a backslash before punctuation is an escape.
  const separator = path.includes('/') ? /\\+(?![!-/:-@[-`{-~])|%5c/gi : /\\+(?![()])|%5c/gi;
  const written = path.replace(separator, '/') + rest;
  return written === link.written ? link : { ...link, written, url: written.replace(/\\([!-/:-@[-`{-~])/g, '$1') };
}

/** The one file or folder that a link misses by letter case alone. */
export function inOtherCase(tree: Tree, { path, alternatives = [] }: Refutation): string | undefined {
  const matches = new Set(
    [path, ...alternatives].flatMap((candidate) =>
      tree.findIgnoringCase(candidate).filter((other) => other !== candidate),
    ),
  );
  return matches.size === 1 ? [...matches][0] : undefined;
}
