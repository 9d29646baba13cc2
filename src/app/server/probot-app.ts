import type { ApplicationFunctionOptions, Probot } from 'probot';

/**
 * Docsteward as a Probot app function, for a host of your own. It reads the variables that `docsteward serve` does,
 * runs its own worker, and drains and exits on SIGTERM. The host must be a process that keeps running.
 */
export async function probotApp(probot: Probot, options?: Partial<ApplicationFunctionOptions>): Promise<void> {
  // Loaded on demand, so that importing the package for `check` loads nothing of the server.
  await (await import('./mount.js')).mount(probot, options?.addHandler);
}
