import { Piscina } from 'piscina';
import type { Solver } from './solver.ts';

/** An agent has a few solves open for each negotiation, so only a fault could fill this. */
const MOST_WAITING_SOLVES = 10_000;

export interface SolverPool {
  readonly solve: Solver;
  /** Ends running solves at once; their promises reject. */
  close(): Promise<void>;
}

/** The default export of `workerFile` takes a `SolveRequest` and returns its outcome. */
export function createSolverPool(options: { workerFile: URL | string; threads: number }): SolverPool {
  const pool = new Piscina({
    filename: String(options.workerFile),
    // Threads start on demand and then stay, because a new one must compile its solver again.
    minThreads: 0,
    maxThreads: options.threads,
    idleTimeout: Number.POSITIVE_INFINITY,
    maxQueue: MOST_WAITING_SOLVES,
  });
  // A thread that dies between solves is replaced on demand. One that dies in a solve rejects it.
  pool.on('error', () => {});
  return { solve: (request) => pool.run(request), close: () => pool.destroy() };
}
