import type { TextEdit } from '../../../engine/repair.js';
import type { Link } from '../../../facts/types.js';
import type { Trace } from '../../../history/trace.js';
import { nameOf } from '../../../util/paths.js';

/** A link's text within any marks for code or emphasis: before its destination in Markdown, and after it in HTML. */
const IN_MARKDOWN = /^(\[[`*_]{0,4}?)([^`*[\]]{1,500}?)[`*_]{0,4}\]\(<?$/;
const IN_HTML = /^(["'][^<>]{0,200}>(?:<code>)?)([^<>]{1,500})</;

/** When a link's text is its old path, the edit that makes it the new one. `line` is the line that holds the link. */
export function retitle(
  line: string,
  link: Link,
  newWritten: string,
  trace: Trace,
): Omit<TextEdit, 'path'> | undefined {
  const { column, writtenAt, written, form, isImage } = link;
  if (isImage || link.line !== writtenAt.line || !/^(inline|html)$/.test(form)) return undefined;
  const start = form === 'html' ? writtenAt.column - 1 + written.length : column - 1;
  const [, before = '', oldText] =
    (form === 'html'
      ? IN_HTML.exec(line.slice(start, start + 800))
      : IN_MARKDOWN.exec(line.slice(start, writtenAt.column - 1))) ?? [];
  const newText = pathsOf(written, newWritten, trace).find(([old]) => old === oldText)?.[1];
  // A word such as `setup` is a title, though it may be the destination too.
  const isPath = oldText !== undefined && /[/\\#]|\.\w/.test(oldText);
  if (!isPath || !newText || newText === oldText || /[[\]<>`*]/.test(newText)) return undefined;
  return { line: link.line, column: start + before.length + 1, oldText, newText };
}

/** Each way to write the old path, with the same way to write the new one. */
function pathsOf(written: string, newWritten: string, { why, was, target }: Trace): (readonly [string, string])[] {
  const bare = (text: string): string => text.replace(/[?#].*/s, '');
  const undotted = (text: string): string => bare(text).replace(/^\.\//, '');
  const styles = [(text: string): string => text, bare, undotted, (text: string): string => nameOf(bare(text))];
  const asLinked = styles.map((style) => [style(written), style(newWritten)] as const);
  if (why !== 'renamed' || was === undefined || !target) return asLinked;
  const fromRoot = ['', '/', './'].flatMap((start) =>
    ['', '/'].map((end) => [start + was + end, start + target.path + end] as const),
  );
  return [...asLinked, ...fromRoot];
}
