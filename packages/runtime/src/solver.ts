import type { SolveRequest } from './apply-input.ts';

/** Runs an agent's job somewhere and gives its outcome, which is plain JSON. */
export type Solver = (request: SolveRequest) => Promise<unknown>;
