import type { DocFacts, Position } from './types.js';

/** Whether a place in a doc is outside its code and its front matter. */
export function isInProse({ codeSpans, codeBlocks, frontMatter }: DocFacts, { line, column }: Position): boolean {
  return (
    line > (frontMatter?.endLine ?? 0) &&
    !codeSpans.some(
      (span) => span.line === line && column >= span.column && column <= span.column + span.text.length,
    ) &&
    !codeBlocks.some((block) => line >= block.line && line < block.line + block.text.split('\n').length)
  );
}
