import { type Gatherer, type Piece, partOf } from '../gatherer.js';
import { withoutEscapes } from './names.js';

/** Roles whose text is shown as code, or names something in it. */
const CODE_ROLE =
  /^(|code|literal|file|samp|command|program|option|envvar|makevar|confval|(\w+:)?(mod|func|class|meth|attr|data|const|exc|obj|type|member|macro|struct|enum|var))$/;

/** `Title <target>` or a bare target. */
export function splitTitle(content: Piece): { title?: string; target: Piece } {
  const open = content.text.endsWith('>') ? content.text.lastIndexOf('<') : -1;
  if (open < 0 || content.text[open - 1] === '\\') return { target: content };
  return { title: content.text.slice(0, open).trim(), target: partOf(content, open + 1, -1) };
}

/** Takes in one use of a Sphinx role, in reStructuredText or MyST. The default role has no name. */
export function readRole(found: Gatherer, role: string, start: number, content: Piece, target: Piece): void {
  const name = role.toLowerCase().replace(/^std:/, '');
  const url = withoutEscapes(target.text).replace(/\s+/g, ' ');
  // A leading `!` asks for no link.
  if (content.text.startsWith('!') && !CODE_ROLE.test(name)) return;
  if (name === 'ref' || name === 'numref') found.link('inline', start, target, { tag: 'ref', url: `#${url}` });
  else if (name === 'term') found.link('inline', start, target, { tag: name, url: `#${url}` });
  else if (name === 'doc' || name === 'download' || name === 'any')
    found.link('inline', start, target, { tag: name, url });
  else if (/^(|code|literal|file|samp|command)$/.test(name)) found.code(content);
  else if (CODE_ROLE.test(name)) found.code(partOf(target, /^[!~.]*/.exec(target.text)?.[0].length ?? 0));
}
