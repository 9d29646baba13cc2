import { type Logger, pino } from 'pino';
import { statusOf } from '../../github/errors.js';
import { messageOf } from '../../util/usage-error.js';

/** Takes one line of JSON. */
export type LogSink = (line: string) => void;

const SECRETS = new RegExp(
  [
    /\b(?:gh[pousr]|github_pat)_[\w.-]{16,}/,
    /\beyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]{8,}/,
    /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----(?:[\w+/=\s-]|\\+[nr])*/,
    /(?<=:\/\/)[^\s"/:@\\]{0,200}:[^\s"/@\\]{1,500}(?=@)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** Hides tokens, keys and the passwords in URLs. JSON stays valid. */
export function redact(text: string): string {
  return text.replace(SECRETS, '[redacted]');
}

export function createLogger(level: string, sink: LogSink): Logger {
  return pino({ level, serializers: { err: describeError } }, { write: (line) => sink(redact(line)) });
}

/** Only these fields: Octokit's errors carry whole requests, and a webhook's errors its payload. */
function describeError(error: unknown): object {
  const stack = error instanceof Error ? error.stack : undefined;
  return { message: messageOf(error), status: statusOf(error), stack };
}
