#!/usr/bin/env node
// The package's command. `check` runs in hooks, where start-up is most of its time. So it has bundles of its own that
// start from bytecode, and this file is CommonJS, whose loader is ready sooner. V8 ignores another version's bytecode.
const { existsSync, readFileSync }: typeof import('node:fs') = require('node:fs');
const { pathToFileURL }: typeof import('node:url') = require('node:url');
const { Script }: typeof import('node:vm') = require('node:vm');

interface Bundle {
  readonly script: import('node:vm').Script;
  readonly exports: unknown;
}

/** A `require` that takes a bundle where there is one. */
function createLoader(bundles: Map<string, Bundle>): (name: string) => unknown {
  const load = (name: string): unknown => {
    const file = `${__dirname}/bundles/${name}`;
    if (bundles.has(name)) return bundles.get(name)?.exports;
    if (name.startsWith('node:') || !existsSync(`${file}.bundle`)) return require(name);
    const cachedData = existsSync(`${file}.bytecode`) ? readFileSync(`${file}.bytecode`) : undefined;
    const script = new Script(readFileSync(`${file}.bundle`, 'latin1'), { filename: `${file}.bundle`, cachedData });
    const bundle = { script, exports: {} };
    bundles.set(name, bundle);
    script.runInThisContext()(load, bundle, bundle.exports, pathToFileURL(__filename).href);
    return bundle.exports;
  };
  return load;
}

if (process.argv[2] === 'check') {
  const bundles = new Map<string, Bundle>();
  const load = createLoader(bundles);
  // The build takes the bytecode from these, after one run.
  module.exports = { bundles, load };
  load('check');
} else void import(pathToFileURL(`${__dirname}/cli.js`).href);
