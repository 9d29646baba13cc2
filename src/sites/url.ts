import { decodePercents } from '../util/paths.js';

export interface LocalUrl {
  readonly path: string;
  readonly fragment: string;
}

/** The decoded parts of a link within the repository. `undefined` for one with a scheme or a host. */
export function splitUrl(url: string): LocalUrl | undefined {
  if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(url)) return undefined;
  const hash = url.indexOf('#');
  const beforeHash = hash < 0 ? url : url.slice(0, hash);
  const query = beforeHash.indexOf('?');
  return {
    path: decodePercents(query < 0 ? beforeHash : beforeHash.slice(0, query)),
    // What follows `:~:` tells the browser which words to mark.
    fragment: hash < 0 ? '' : decodePercents(url.slice(hash + 1).split(':~:')[0] ?? ''),
  };
}

/** Whether a template, a script or the reader is meant to fill part of it in. `a::b` is for rustdoc to, and code in backticks for ExDoc. */
export function isPlaceholder(url: string): boolean {
  return /[{}<>`]|::|\$[A-Za-z_(]|%s|%[A-Z_]{3,}%|@[A-Z_]{3,}@|^[A-Z_]{0,99}(URL|LINK)[A-Z_]{0,99}$|(^|\/)(\.\.\.|…)(\/|$)/.test(
    url,
  );
}
