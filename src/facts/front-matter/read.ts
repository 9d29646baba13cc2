import type { LineIndex } from '../line-index.js';
import type { FrontMatter } from '../types.js';
import type { FrontMatterBlock } from './split.js';

export async function readFrontMatter(block: FrontMatterBlock, lines: LineIndex): Promise<FrontMatter> {
  const contents =
    block.format === 'yaml' ? (await import('./yaml.js')).readYaml(block, lines) : { fields: [], faults: [] };
  return { format: block.format, endLine: lines.lineAt(block.end), ...contents };
}
