import { LIMITS } from '@parley/documents';
import type { Setup, ShopProblem } from '../../model/index.ts';
import type { Numbers } from './numbers.ts';
import { machineId, orderId, plainMachine, sequentialOrder } from './parts.ts';

/** Both weighted-tardiness formats give these lists, in this order. */
export interface JobLists {
  readonly durations: readonly number[];
  readonly weights: readonly number[];
  readonly dueDates: readonly number[];
}

export function readList(numbers: Numbers, length: number, what: string, least = 0): number[] {
  return Array.from({ length }, (_, job) => {
    const field = `order ${orderId(job)}, ${what}`;
    return what === 'weight'
      ? numbers.decimal(field, LIMITS.weight)
      : numbers.whole(field, least, LIMITS.minutes);
  });
}

/** With `setups`, each job is a family of its own, named like its order. */
export function oneMachine(
  { durations, weights, dueDates }: JobLists,
  setups?: readonly Setup[],
): ShopProblem {
  const machine = machineId(0);
  const orders = durations.map((minutes, job) => ({
    ...sequentialOrder(job, [{ durations: [{ machine, minutes }], ...(setups && { family: orderId(job) }) }]),
    due: dueDates[job] ?? 0,
    tardinessCost: weights[job] ?? 0,
  }));
  return {
    objective: 'cost',
    machines: [{ ...plainMachine(machine), setups: setups ?? [] }],
    orders,
    transport: [],
  };
}
