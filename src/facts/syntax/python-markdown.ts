import { trailingAttributes } from '../markdown/heading-attributes.js';
import type { Heading } from '../types.js';
import type { Draft } from './draft.js';

const BLOCK_MARKER =
  /^([ \t>]{0,99}(?:(?:[-+*]|\d{1,9}\.)[ \t]{1,4})?)((?:!!!|\?\?\?\+?) ?\w\w|===[!+]{0,2} +["']|: {1,3}\S)(.*)$/gm;
const DIRECTIVE = /^[ \t]{0,99}(?::::[ \t]{0,9}([\w.-]{1,300})|\{!.{1,300}!\}|\{\{.{1,300}\}\}$)/gm;
const SPACED_LINK =
  /(?<!\\)(!?)\[[^[\]\n]{0,300}\]\(([^\s"'()<>:{][^\n"'()<>:{]{0,300}\.[a-z]\w{1,4}(?:#[\w-]{1,200})?)\)/gi;
const TIGHT_HEADING = /^(#{1,6})([^#\s].{0,300})$/gm;

/** Where Python-Markdown and its usual extensions part from CommonMark. */
export function extend(draft: Draft): void {
  for (const { 1: indent = '', 2: marker = '', 3: rest = '', index } of draft.prose.matchAll(BLOCK_MARKER)) {
    const start = index + indent.length;
    const title = draft.source.slice(start + marker.length, start + marker.length + rest.length);
    if (marker.startsWith('=')) draft.labels.push(title.replace(/:[\w-]{1,60}:/g, ''));
    // A list item also holds what is indented by four below it. So an admonition, a tab or a definition becomes one.
    draft.overwrite(start, marker.startsWith(':') ? '-' : '-   x');
  }
  for (const { 1: argument } of draft.prose.matchAll(DIRECTIVE)) {
    draft.widgets.push(argument === undefined ? { name: 'template' } : { name: ':::', argument });
  }
  // CommonMark sees no link where the destination has a space.
  for (const { 0: link, 1: mark, 2: path = '', index } of draft.prose.matchAll(SPACED_LINK)) {
    const from = index + link.length - path.length - 1;
    if (path.includes(' ') && draft.source.startsWith(path, from))
      draft.addLink('inline', index, path, { isImage: !!mark }, from);
  }
  const tight = [...draft.prose.matchAll(TIGHT_HEADING)].map(({ 0: line, 1: marks = '', index }): Heading => {
    const text = draft.source.slice(index + marks.length, index + line.length).trim();
    const attributes = trailingAttributes(text);
    return { line: draft.lines.lineAt(index), depth: marks.length, text, ...(attributes && { attributes }) };
  });
  draft.corrections.push((facts) => ({
    ...facts,
    headings: [...facts.headings, ...tight].sort((left, right) => left.line - right.line),
  }));
}
