import { createRequire } from 'node:module';

/** By the package's own name, which leads to its manifest from the source and from the build alike. */
export function readVersion(): string {
  return createRequire(import.meta.url)('docsteward/package.json').version;
}
