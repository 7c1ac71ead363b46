import { expect, onTestFinished, test, vi } from 'vitest';
import { createSolverPool } from '../src/index.ts';

function openPool() {
  const workerFile = new URL('./support/pool-worker.mjs', import.meta.url);
  const pool = createSolverPool({ workerFile, threads: 1 });
  onTestFinished(() => pool.close());
  return { pool, solve: (job) => pool.solve({ id: 1, kind: 'test', job, work: 1 }) };
}

test('solves go on after one has failed and after a thread has died', async () => {
  const { solve } = openPool();
  await expect(solve({ fail: 'no luck' })).rejects.toThrow('no luck');
  await expect(solve({ crash: true })).rejects.toThrow();
  expect(await Promise.all([solve({ number: 1 }), solve({ number: 2 })])).toEqual([2, 4]);
});

test('closing ends a running solve, which shares memory with its caller', async () => {
  const { pool, solve } = openPool();
  const flag = new SharedArrayBuffer(4);
  const ended = expect(solve({ flag, forever: true })).rejects.toThrow();
  await vi.waitUntil(() => Atomics.load(new Int32Array(flag), 0) === 1, { timeout: 60_000 });
  await pool.close();
  await ended;
});
