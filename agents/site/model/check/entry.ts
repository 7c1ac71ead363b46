import type { Breach } from '../evaluation.ts';
import type { Operation, PlannedOperation } from '../problem.ts';

/** A line of the plan, with the operation that it is for. */
export interface Entry {
  readonly planned: PlannedOperation;
  readonly operation: Operation;
}

export const nameOf = ({ order, operation }: Pick<PlannedOperation, 'order' | 'operation'>): string =>
  `operation ${operation} of order ${order}`;

/** `predicate` completes a sentence about the operation. */
export function breachBy(planned: PlannedOperation, rule: string, predicate: string): Breach {
  const { order, operation, machine } = planned;
  return { rule, order, operation, machine, message: `${nameOf(planned)} ${predicate}` };
}
