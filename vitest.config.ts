import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.ts', 'agents/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    // More workers than cores: much of a test's time is spent waiting on processes.
    maxWorkers: '150%',
    // No test changes a module, so files can share what a worker has loaded and compiled.
    isolate: false,
    // Generous, because no test measures speed: a time-out here only ends a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
