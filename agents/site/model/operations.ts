import type { Duration, Operation, Order, Period } from './problem.ts';

// For the search and the agents. The evaluator works these things out for itself.

export interface OperationRef {
  readonly order: string;
  readonly operation: string;
}

export const keyOf = ({ order, operation }: OperationRef): string => `${order.length}:${order}${operation}`;

export const lastEndOf = (periods: readonly Period[], least = 0): number =>
  periods.reduce((last, { end }) => Math.max(last, end), least);

/** On the machines that its pin leaves it. */
export const allowedDurations = ({ durations, pin }: Operation): Duration[] =>
  durations.filter(({ machine }) => (pin?.machine ?? machine) === machine);

/** Those that no other follows. */
export function lastOperationsOf({ operations }: Order): Operation[] {
  const followed = new Set(operations.flatMap(({ after }) => after.map(({ operation }) => operation)));
  return operations.filter(({ id }) => !followed.has(id));
}
