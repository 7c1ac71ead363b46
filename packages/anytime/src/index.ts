export { Budget } from './budget.ts';
export { withLock } from './lock.ts';
export { type Finding, type Narrowed, narrowClash } from './narrow-clash.ts';
export { mix, Random } from './random.ts';
