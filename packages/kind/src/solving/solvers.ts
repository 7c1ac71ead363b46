import { availableParallelism } from 'node:os';
import { createSolverPool, type SolveRequest, type SolverPool } from '@parley/runtime';

/** Each thread holds a solver's whole memory, so a large machine does not get one for every core. */
const MOST_THREADS_BY_DEFAULT = 4;

export const MOST_THREADS = 64;

export const usualThreads = (): number => Math.min(MOST_THREADS_BY_DEFAULT, availableParallelism());

export interface WorkerRequest extends SolveRequest {
  /** Set to 1 to make every solve return the best that it has. */
  readonly hurry: Int32Array;
}

/** When `signal` aborts, running and later solves end early, each with its best plan so far. */
export function startSolvers(options: { threads?: number; signal?: AbortSignal } = {}): SolverPool {
  const { threads = usualThreads(), signal } = options;
  const pool = createSolverPool({ workerFile: new URL('./solver-worker.js', import.meta.url), threads });
  const hurry = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  if (signal?.aborted) Atomics.store(hurry, 0, 1);
  signal?.addEventListener('abort', () => Atomics.store(hurry, 0, 1));
  const solve = (request: SolveRequest) => {
    const sent: WorkerRequest = { ...request, hurry };
    return pool.solve(sent);
  };
  return { solve, close: pool.close };
}
