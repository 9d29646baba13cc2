import type { Logger } from 'probot';

/** Drains on SIGTERM or SIGINT and then exits. A repeat changes nothing: npm passes on a Ctrl-C that we also get. */
export function drainOnSignals(log: Logger, stop: () => Promise<void>): void {
  let isDraining = false;
  const drain = async (signal: string): Promise<void> => {
    if (isDraining) return;
    isDraining = true;
    log.info(`Stopping on ${signal}, once the running jobs have ended`);
    await stop();
    log.info('Stopped');
    process.stdout.write('', () => process.exit(0));
  };
  process.on('SIGTERM', drain).on('SIGINT', drain);
}
