export { Budget } from './budget.ts';
export { withLock } from './lock.ts';
export { mix, Random } from './random.ts';
