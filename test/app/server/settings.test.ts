import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { expect, test } from 'vitest';
import { connectStore } from '../../../src/app/server/connect-store.js';
import { readCredentials } from '../../../src/app/server/credentials.js';
import { readSettings } from '../../../src/app/server/settings.js';
import { freePort } from '../../../tools/harness/server-process.js';

const key = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey.export({ type: 'pkcs1', format: 'pem' });
const complete = { APP_ID: '7', PRIVATE_KEY: `${key}`, WEBHOOK_SECRET: 'secret' };

test('the values that .env.example shows are the defaults', () => {
  const shown = parseEnv(readFileSync('.env.example', 'utf8').replace(/^# (?=\w+=)/gm, ''));
  expect(readSettings({ ...shown, REDIS_URL: '', GHE_HOST: '', GITHUB_API_URL: '' })).toEqual(readSettings({}));
});

test.each([
  [{ PORT: 'eighty' }, 'PORT must be a whole number from 0 to 65535.'],
  [{ JOB_CONCURRENCY: '0' }, 'JOB_CONCURRENCY must be a whole number from 1 to 64.'],
  [{ REDIS_URL: 'localhost:6379' }, 'REDIS_URL must start with redis:// or rediss://.'],
  [{ GHE_HOST: 'https://github.example.com' }, 'GHE_HOST must be a host name'],
  [{ GHE_PROTOCOL: 'ftp' }, 'GHE_PROTOCOL must be https or http.'],
  [{ LOG_LEVEL: 'loud' }, 'LOG_LEVEL must be debug, info, warn, error or silent.'],
])('%o is refused by name', (env, message) => {
  expect(() => readSettings(env)).toThrow(message);
});

test.each([
  [{ APP_ID: '' }, 'APP_ID must be set'],
  [{ APP_ID: 'Iv1.abc' }, 'APP_ID must be set'],
  [{ WEBHOOK_SECRET: ' ' }, 'WEBHOOK_SECRET is not set'],
  [{ PRIVATE_KEY: '' }, 'neither PRIVATE_KEY nor PRIVATE_KEY_PATH'],
  [{ PRIVATE_KEY: `${key}`.replace(/\n.*\n/, '\n') }, 'PRIVATE_KEY does not give a private key'],
  [{ PRIVATE_KEY: '', PRIVATE_KEY_PATH: 'none.pem' }, 'PRIVATE_KEY_PATH does not give a private key'],
])('credentials that are not whole are refused (%#)', (change, message) => {
  expect(() => readCredentials({ ...complete, ...change })).toThrow(message);
});

test('a key is read as base64 or with escaped line ends', () => {
  for (const PRIVATE_KEY of [Buffer.from(key).toString('base64'), `${key}`.replaceAll('\n', '\\n')]) {
    expect(readCredentials({ ...complete, PRIVATE_KEY })).toEqual({ appId: 7, privateKey: key, secret: 'secret' });
  }
});

test('a store that cannot be opened is reported with its variable, and without its password', async () => {
  const open = (env: Record<string, string>) => connectStore(readSettings(env), { now: Date.now, warn: () => {} });
  const host = `127.0.0.1:${await freePort()}`;
  await expect(open({ REDIS_URL: `redis://:hunter2@${host}` })).rejects.toMatchObject({
    message: `Cannot open the queue at REDIS_URL (${host}): connect ECONNREFUSED ${host}`,
  });
  await expect(open({ DATA_DIR: join('package.json', 'data') })).rejects.toThrow(/at DATA_DIR .*ENOTDIR/);
});
