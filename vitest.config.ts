import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.ts', 'agents/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    // One worker per core: much of a test's time is spent waiting on processes.
    maxWorkers: '100%',
    // Generous, because no test measures speed: a time-out here only ends a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
