import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { replaceFile } from '../../repo/local/replace-file.js';
import type { Environment } from './settings.js';

const FILE = '.env';
/** It holds the private key. */
const OWNER_ONLY = 0o600;

/** The process's variables, and beneath them those of the `.env` file that registration writes. */
export function readEnvironment(): Environment {
  return { ...parseEnv(readEnvFile()), ...process.env };
}

/** Sets variables in `.env`, and keeps its other lines. No value may hold a line break or a single quote. */
export function updateEnvFile(variables: Readonly<Record<string, string>>): void {
  const kept = readEnvFile()
    .split(/(?<=\n)/)
    .filter((line) => !Object.hasOwn(variables, /^\s*(?:export\s+)?(\w+)\s*=/.exec(line)?.[1] ?? ''))
    .join('');
  // Without quotes where that is safe, as `docker --env-file` reads none.
  const lines = Object.entries(variables).map(
    ([name, value]) => `${name}=${/^[\w+/=:.-]*$/.test(value) ? value : `'${value}'`}\n`,
  );
  const text = kept.replace(/(?<=[^\n])$/, '\n') + lines.join('');
  replaceFile(existsSync(FILE) ? realpathSync(FILE) : FILE, text, OWNER_ONLY);
}

function readEnvFile(): string {
  return existsSync(FILE) ? readFileSync(FILE, 'utf8') : '';
}
