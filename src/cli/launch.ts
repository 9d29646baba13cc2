#!/usr/bin/env node
// The package's command. `check` runs in hooks, where start-up is most of its time, so it has a bundle of its own
// that starts from bytecode. V8 ignores bytecode that another version of it made.
import { createRequire } from 'node:module';
import type { Script } from 'node:vm';

// Importing a built-in module would load its every lazy export.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync }: typeof import('node:fs') = require('node:fs');
const vm: typeof import('node:vm') = require('node:vm');

function compileCheck(): Script {
  const [bundle, bytecode] = [new URL('check.bundle', import.meta.url), new URL('check.bytecode', import.meta.url)];
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  return new vm.Script(readFileSync(bundle, 'latin1'), { filename: bundle.href, cachedData });
}

/** The build takes the bytecode from this, after one run. */
export const checkScript: Script | undefined = process.argv[2] === 'check' ? compileCheck() : undefined;

if (checkScript) checkScript.runInThisContext()(require, import.meta.url);
else await import('./main.js');
