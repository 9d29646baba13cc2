import { getTransformStream } from '@probot/pino';
import type { LogSink } from '../attempt/log.js';
import type { Settings } from './settings.js';

export async function openStandardOutput({ logFormat }: Settings): Promise<LogSink> {
  if (logFormat === 'json') return (line) => void process.stdout.write(line);
  const pretty = await getTransformStream({ logFormat });
  pretty.pipe(process.stdout);
  return (line) => void pretty.write(line);
}
