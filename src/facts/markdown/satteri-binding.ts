import { createRequire } from 'node:module';

/** Parses to satteri's wire format: a header, a table of nodes, their children, their fields and a pool of strings. */
export type ParseToWire = (text: string, options: number, isMdx: boolean, tracksPositions: boolean) => Uint8Array;

const ABI_SUFFIXES: Readonly<Record<string, readonly string[]>> = { linux: ['-gnu', '-musl'], win32: ['-msvc'] };

/**
 * Satteri's native parser alone. Its JavaScript takes longer to load than a small repository takes to check.
 * Throws where there is no binary that loads.
 */
export function loadSatteriBinding(): ParseToWire {
  const require = createRequire(createRequire(import.meta.url).resolve('satteri'));
  const failures: unknown[] = [];
  for (const suffix of ABI_SUFFIXES[process.platform] ?? ['']) {
    try {
      return require(`@bruits/satteri-${process.platform}-${process.arch}${suffix}`).parseMdastWire;
    } catch (error) {
      failures.push(error);
    }
  }
  throw new AggregateError(failures, 'No native binary of satteri loads here.');
}
