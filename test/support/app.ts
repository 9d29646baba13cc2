import { onTestFinished } from 'vitest';
import { type App, type HarnessOptions, startApp } from '../../tools/harness/index.js';
import type { StandIn } from '../../tools/stand-in/index.js';

/** The real server for the running test. */
export async function useApp(github: StandIn, options?: HarnessOptions): Promise<App> {
  const app = await startApp(github, options);
  onTestFinished(() => app.close());
  return app;
}
