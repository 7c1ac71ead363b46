import { defineConfig } from 'vitest/config';

const ALL = ['packages/*/test/**/*.test.ts', 'agents/*/test/**/*.test.ts', 'test/**/*.test.ts'];

/** They would take `npm test` past five minutes on a slow machine, so `npm run test:failures` runs them. */
const FAILURES = [
  'packages/cli/test/live-check-seeded.test.ts',
  'test/live-failures.test.ts',
  'test/live-membership.test.ts',
  'test/faulty-runs.test.ts',
  'test/walk-throughs.test.ts',
  'test/examples.test.ts',
  'test/broker-config.test.ts',
  'test/compare.test.ts',
  'test/live-up.test.ts',
  'test/long-run.test.ts',
  'test/override-command.test.ts',
  'test/live-coordinator.test.ts',
  'test/live-changes.test.ts',
];

/** `npm test` runs their short cases, and `npm run test:failures` all of them. */
const WITH_LONG_CASES = [
  'test/traces.test.ts',
  'test/printouts.test.ts',
  'test/stored-midway.test.ts',
  'test/promises/*.test.ts',
  'agents/ward/test/agent/{events,mid-negotiation,revise,undo}.test.ts',
  'agents/site/test/agent/{events,revise}.test.ts',
  'agents/site/test/solver/keep-pins.test.ts',
  'packages/cli/test/live-check.test.ts',
];

/** Tests that hold output to a file exactly. `npm run record` writes those files anew. */
const RECORDED = ['test/traces.test.ts', 'test/printouts.test.ts'];

const INCLUDED_BY_MODE: Record<string, string[]> = {
  failures: [...FAILURES, ...WITH_LONG_CASES],
  record: RECORDED,
};

export default defineConfig(({ mode }) => ({
  test: {
    include: INCLUDED_BY_MODE[mode] ?? ALL,
    exclude: mode === 'failures' ? [] : FAILURES,
    globalSetup: 'test/support/global-setup.ts',
    // More workers than cores: much of a test's time is spent waiting on processes.
    maxWorkers: '150%',
    // No test changes a module, so files can share what a worker has loaded and compiled.
    isolate: false,
    // Node loads the source itself. Under vitest's own runner each use of an import is a call to a getter.
    server: { deps: { external: [/\/(packages|agents)\/[^/]+\/(?!test\/).*\.ts$/] } },
    execArgv: ['--enable-source-maps', '--import', new URL('scripts/strip-types.mjs', import.meta.url).href],
    // Generous, because no test measures speed: a time-out here only ends a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
