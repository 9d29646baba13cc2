import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { parse } from 'yaml';
import { isObject } from '../../../util/collections.js';
import { messageOf, UsageError } from '../../../util/usage-error.js';

const FILE = 'app.yml';

/** Leaves the package's own manifest in the current folder, for the user to edit. */
export function ensureManifestFile(): void {
  if (existsSync(FILE)) return;
  const packageFolder = dirname(dirname(createRequire(import.meta.url).resolve('#job-thread')));
  copyFileSync(join(packageFolder, FILE), FILE);
}

export function readManifest(): Record<string, unknown> {
  try {
    const manifest: unknown = parse(readFileSync(FILE, 'utf8'));
    if (!isObject(manifest) || !isObject(manifest.default_permissions))
      throw new Error('it has no default_permissions');
    return manifest;
  } catch (error) {
    throw new UsageError(`${FILE} cannot be used: ${messageOf(error).split('\n')[0]}`);
  }
}

/** JSON in printable ASCII, which neither a page's encoding nor a form can alter. */
export function encodeManifest(manifest: object): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(manifest).replace(/[^ -~]/g, escaped);
}
