import { resolve } from 'node:path';
import { z } from 'zod';
import { apiUrlOf } from '../../github/client.js';
import { WRITE_GAP_MS } from '../../github/write-pace.js';
import type { StoreLocation } from '../../jobs/open-store.js';
import { UsageError } from '../../util/usage-error.js';

export type Environment = Readonly<Record<string, string | undefined>>;

export type Role = 'all' | 'web' | 'worker';

function wholeNumber(least: number, most: number, otherwise: number): z.ZodType<number> {
  const message = `must be a whole number from ${least} to ${most}`;
  return z.coerce.number(message).int(message).min(least, message).max(most, message).default(otherwise);
}

const variables = z.object({
  HOST: z.string().default('localhost'),
  PORT: wholeNumber(0, 65_535, 3000),
  WEBHOOK_PATH: z.string().startsWith('/', 'must start with /').default('/api/github/webhooks'),
  WEBHOOK_PROXY_URL: z.url('must be a URL').optional(),
  SMEE_URL: z.url('must be a URL').default('https://smee.io'),
  DATA_DIR: z.string().default('data'),
  REDIS_URL: z.url({ protocol: /^rediss?$/, error: 'must start with redis:// or rediss://' }).optional(),
  REDIS_PREFIX: z
    .string()
    .regex(/^[\w-]+$/, 'must be letters, digits, - and _')
    .default('docsteward'),
  GITHUB_API_URL: z.url({ protocol: /^https?$/, error: 'must start with https:// or http://' }).optional(),
  GHE_HOST: z
    .string()
    .regex(/^[^\s/]+$/, 'must be a host name, such as github.example.com, with no https:// and no path')
    .optional(),
  GHE_PROTOCOL: z.enum(['https', 'http'], 'must be https or http').optional(),
  LOG_LEVEL: z
    .enum(['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'], 'must be debug, info, warn, error or silent')
    .default('info'),
  LOG_FORMAT: z.enum(['json', 'pretty'], 'must be json or pretty').optional(),
  JOB_CONCURRENCY: wholeNumber(1, 64, 4),
  JOB_TIMEOUT_SECONDS: wholeNumber(1, 3000, 900),
  WRITE_GAP_MS: wholeNumber(0, 10_000, WRITE_GAP_MS),
  CACHE_MAX_MB: wholeNumber(1, 1_000_000, 1024),
});

export interface Settings extends StoreLocation {
  readonly apiUrl: string;
  readonly host: string;
  readonly port: number;
  readonly webhookPath: string;
  readonly webhookProxyUrl: string | undefined;
  /** Where registration makes a channel. */
  readonly smeeUrl: string;
  readonly logLevel: string;
  readonly logFormat: 'json' | 'pretty';
  readonly concurrency: number;
  readonly jobTimeLimitMs: number;
  readonly writeGapMs: number;
  readonly cacheBytes: number;
}

/** An empty variable counts as unset, as a copy of `.env.example` leaves many. */
export function readSettings(env: Environment): Settings {
  const result = variables.safeParse(Object.fromEntries(Object.entries(env).filter(([, value]) => value)));
  if (!result.success) {
    const problems = result.error.issues.map(({ path, message }) => `${path.join('.')} ${message}.`);
    throw new UsageError([...new Set(problems)].join('\n'));
  }
  const { data } = result;
  return {
    apiUrl: apiUrlOf(env),
    host: data.HOST,
    port: data.PORT,
    webhookPath: data.WEBHOOK_PATH,
    webhookProxyUrl: data.WEBHOOK_PROXY_URL,
    smeeUrl: data.SMEE_URL,
    dataDir: resolve(data.DATA_DIR),
    redisUrl: data.REDIS_URL,
    redisPrefix: data.REDIS_PREFIX,
    logLevel: data.LOG_LEVEL,
    logFormat: data.LOG_FORMAT ?? (env.NODE_ENV === 'production' ? 'json' : 'pretty'),
    concurrency: data.JOB_CONCURRENCY,
    jobTimeLimitMs: data.JOB_TIMEOUT_SECONDS * 1000,
    writeGapMs: data.WRITE_GAP_MS,
    cacheBytes: data.CACHE_MAX_MB * 1024 * 1024,
  };
}
