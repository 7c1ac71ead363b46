import type { Duration, Machine, Operation, Order, Target } from '../../model/index.ts';

/** What a benchmark file says of one operation. */
export interface Step {
  readonly durations: readonly Duration[];
  readonly endTargets?: readonly Target[];
  readonly family?: string;
}

export const orderId = (position: number): string => `J${position + 1}`;

export const machineId = (position: number): string => `M${position + 1}`;

export const plainMachine = (id: string): Machine => ({ id, downtime: [], setups: [], otherSetupMinutes: 0 });

/** An order whose operations run one after the other. */
export function sequentialOrder(position: number, steps: readonly Step[]): Order {
  const operations = steps.map(
    (step, index): Operation => ({
      id: String(index + 1),
      after: index === 0 ? [] : [{ operation: String(index), lag: 0 }],
      resumable: false,
      interruptible: false,
      startTargets: [],
      endTargets: [],
      inventoryCost: 0,
      ...step,
    }),
  );
  return { id: orderId(position), release: 0, tardinessCost: 1, earlinessCost: 0, operations };
}
