import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';

/** What esbuild puts in `src/facts/version.ts`, so that no build reads another's cache. */
export function sourceHashDefinition() {
  const hash = createHash('sha256').update(readFileSync('package.json'));
  const paths = readdirSync('src', { recursive: true }).filter((path) => /\.c?ts$/.test(path));
  for (const path of paths.sort()) hash.update(readFileSync(`src/${path}`));
  return { SOURCE_HASH: JSON.stringify(hash.digest('hex').slice(0, 12)) };
}
