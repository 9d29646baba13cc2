import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/build-first.ts'],
    maxWorkers: '100%',
    // Many tests start git or a server. The limit only ends a hang: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
