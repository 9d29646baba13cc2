import { parse } from 'smol-toml';
import { LineIndex } from '../../facts/line-index.js';
import { type Place, Setting } from './setting.js';

export function readToml(path: string, text: string): Setting {
  return Setting.from(parse(text), locator(path, text));
}

/** The TOML parser keeps no positions, so a text is placed where it first stands in quotes. */
function locator(path: string, source: string): (text: string) => Place | undefined {
  const lines = new LineIndex(source);
  const offsets = new Map<string, number>();
  for (const { 2: text = '', index } of source.matchAll(/(["'])([^"'\n]{1,500})\1/g)) {
    if (!offsets.has(text)) offsets.set(text, index + 1);
  }
  return (text) => ({ path, ...lines.positionAt(offsets.get(text) ?? 0) });
}
