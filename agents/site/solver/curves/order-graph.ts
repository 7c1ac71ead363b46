import type { Objective, Operation, Order, Target } from '../../model/index.ts';
import { allowedDurations, inSequence } from '../../model/index.ts';
import { type Formula, shifted } from './polyline.ts';

export interface CurveSetting {
  readonly objective: Objective;
  /** Under that objective, the end up to which an order costs nothing. */
  readonly makespan?: number;
  /** Nothing starts before it, unless it is fixed there. */
  readonly fromMinute?: number;
}

interface Link {
  readonly step: Step;
  readonly lag: number;
}

/** An operation with its own limits, before those of its neighbours are passed on to it. */
export interface Step {
  readonly id: string;
  /** Its place in `OrderGraph.steps`. */
  index: number;
  minutes: number;
  earliest: number;
  latest: number;
  readonly inventoryCost: number;
  readonly startTargets: Formula;
  readonly endTargets: Formula;
  readonly before: Link[];
  readonly after: Link[];
}

/** The order costs `endCost` of its end, plus each step's targets, less its inventory cost times its start. */
export interface OrderGraph {
  /** Predecessors come first. */
  readonly steps: readonly Step[];
  readonly endCost: Formula;
  /** Up to here a later end costs no more, if the rest of the order moves with it; after it, no less. */
  readonly bestEnd: number;
}

/** A formula of an end, as one of a start `minutes` earlier. */
export const ofStart = ({ constant, slope, bends }: Formula, minutes: number): Formula => ({
  constant: constant + slope * minutes,
  slope,
  bends: shifted(bends, -minutes),
});

export const targetCosts = (step: Step): Formula[] => [
  step.startTargets,
  ofStart(step.endTargets, step.minutes),
];

export const inventoryCredit = (step: Step): Formula => ({
  constant: 0,
  slope: -step.inventoryCost,
  bends: [],
});

function targetFormula(targets: readonly Target[]): Formula {
  return {
    constant: targets.reduce((total, target) => total + target.earlinessCost * target.at, 0),
    slope: targets.reduce((total, target) => total - target.earlinessCost, 0),
    bends: targets.map((target) => ({
      minute: target.at,
      rise: target.earlinessCost + target.tardinessCost,
    })),
  };
}

function endCostOf(order: Order, { objective, makespan = 0 }: CurveSetting): Formula {
  if (objective === 'completion') return { constant: 0, slope: 1, bends: [] };
  if (objective === 'makespan') return { constant: 0, slope: 0, bends: [{ minute: makespan, rise: 1 }] };
  const inventoryCost = order.operations.reduce((total, operation) => total + operation.inventoryCost, 0);
  const { due, earlinessCost, tardinessCost } = order;
  if (due === undefined) return { constant: 0, slope: inventoryCost, bends: [] };
  return {
    constant: (earlinessCost + inventoryCost) * due,
    slope: -earlinessCost,
    bends: [{ minute: due, rise: earlinessCost + tardinessCost + inventoryCost }],
  };
}

function stepOf(order: Order, operation: Operation, { objective, fromMinute = 0 }: CurveSetting): Step {
  const { pin, release = -Infinity, deadline = Infinity } = operation;
  const durations = allowedDurations(operation);
  if (durations.length === 0) {
    throw new RangeError(`Operation ${operation.id} of order ${order.id} has no machine that it may use.`);
  }
  const minutes = Math.min(...durations.map((duration) => duration.minutes));
  const priced = objective === 'cost';
  return {
    id: operation.id,
    index: 0,
    minutes,
    earliest: Math.max(fromMinute, order.release, release, pin?.start ?? -Infinity),
    latest: Math.min(Math.min(deadline, order.deadline ?? Infinity) - minutes, pin?.start ?? Infinity),
    inventoryCost: priced ? operation.inventoryCost : 0,
    startTargets: targetFormula(priced ? operation.startTargets : []),
    endTargets: targetFormula(priced ? operation.endTargets : []),
    before: [],
    after: [],
  };
}

export function orderGraph(order: Order, setting: CurveSetting): OrderGraph {
  const byId = new Map(order.operations.map((each) => [each.id, stepOf(order, each, setting)]));
  for (const operation of order.operations) {
    const step = byId.get(operation.id)!;
    for (const { operation: id, lag } of operation.after) {
      const earlier = byId.get(id);
      if (!earlier) throw new RangeError(`Order ${order.id} has no operation ${id}.`);
      step.before.push({ step: earlier, lag });
      earlier.after.push({ step, lag });
    }
  }
  const steps = inSequence(order).map(({ id }) => byId.get(id)!);
  for (const [index, step] of steps.entries()) step.index = index;
  if (steps.length < byId.size) throw new RangeError(`The operations of order ${order.id} form a cycle.`);
  const bestEnd = setting.objective === 'cost' ? (order.due ?? -Infinity) : -Infinity;
  return { steps, endCost: endCostOf(order, setting), bestEnd };
}
