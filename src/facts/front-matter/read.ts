import { once } from '../../util/collections.js';
import type { LineIndex } from '../line-index.js';
import type { FrontMatter } from '../types.js';
import { readPlainYaml } from './plain-yaml.js';
import type { FrontMatterBlock } from './split.js';

export type Contents = Pick<FrontMatter, 'fields' | 'faults'>;

const MAX_LENGTH = 128 * 1024;

const loadYaml = once(() => import('./yaml.js'));
const loadToml = once(() => import('./toml.js'));

export async function readFrontMatter(block: FrontMatterBlock, lines: LineIndex): Promise<FrontMatter> {
  if (block.text.length > MAX_LENGTH) throw new Error(`its front matter is longer than ${MAX_LENGTH} characters`);
  const contents =
    block.format === 'toml'
      ? (await loadToml()).readToml(block, lines)
      : (readPlainYaml(block, lines) ?? (await loadYaml()).readYaml(block, lines));
  const hasTemplateTags = contents.faults.length > 0 && /\{[{%]|<%|\$\{|: +\[[A-Z]/.test(block.text);
  return {
    format: block.format,
    endLine: lines.lineAt(block.end),
    ...contents,
    ...(hasTemplateTags && { hasTemplateTags }),
  };
}
