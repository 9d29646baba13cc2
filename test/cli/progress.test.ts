import { expect, it, onTestFinished, vi } from 'vitest';
import { withProgress } from '../../src/cli/progress.js';

async function written(isTTY: boolean) {
  vi.stubEnv('TERM', 'xterm');
  onTestFinished(() => void vi.unstubAllEnvs());
  const write = vi.fn();
  const work = async (onProgress) => {
    onProgress?.('Reading a great many docs');
    throw new Error('stopped');
  };
  await expect(withProgress(work, { isTTY, columns: 12, write })).rejects.toThrow('stopped');
  return write.mock.calls.flat();
}

it('fits a step to the terminal, and wipes it even when the work fails', async () => {
  expect(await written(true)).toEqual(['\r\x1b[2KReading a …', '\r\x1b[2K']);
});

it('shows nothing off a terminal', async () => {
  expect(await written(false)).toEqual([]);
});
