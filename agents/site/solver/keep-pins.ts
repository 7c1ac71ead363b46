import {
  inSequence,
  keyOf,
  type Operation,
  type OperationRef,
  type Order,
  type ShopPlan,
  type ShopProblem,
} from '../model/index.ts';
import { Model } from './compiled/model.ts';
import { StepBounds } from './compiled/step-bounds.ts';
import { pushBack } from './push-back.ts';
import { solve } from './solve.ts';

/** An agent waits for this, so all trials share one budget. A trial that succeeds stops at once. */
const WORK = { inAll: 300, least: 5, perOperation: 4 };

/** A plan that is legal but for deadlines and pins. */
interface Pushed {
  readonly problem: ShopProblem;
  readonly plan: ShopPlan;
  readonly fromMinute: number;
}

const keyIn = (order: Order, { id }: Operation): string => keyOf({ order: order.id, operation: id });
const slotsOf = ({ operations }: ShopPlan) => new Map(operations.map((each) => [keyOf(each), each]));

/** The pinned starts that lie ahead: those that the plan keeps, and the others that are not plainly out of reach. */
function sortPins({ problem, plan, fromMinute }: Pushed): { held: string[]; missed: string[] } {
  const model = new Model(problem, { start: plan, fromMinute });
  const { earliestStart } = new StepBounds(model);
  const pins = { held: [] as string[], missed: [] as string[] };
  for (const [step, { order, operation, planned }] of model.steps.entries()) {
    const start = model.latestStart[step]!;
    if (!planned || start === Infinity || earliestStart[step]! > start) continue;
    pins[planned.minute === start ? 'held' : 'missed'].push(keyIn(order, operation));
  }
  return pins;
}

const missesPin = ({ problem, plan }: Pushed, slots = slotsOf(plan)): boolean =>
  problem.orders.some((order) =>
    order.operations.some(
      (each) => each.pin?.start !== undefined && slots.get(keyIn(order, each))?.start !== each.pin.start,
    ),
  );

/** Only what has begun, the chosen pins and what leads up to them, at no cost. All else can wait for a gap. */
function partFor({ problem, plan, fromMinute }: Pushed, pins: ReadonlySet<string>): ShopProblem {
  const slots = slotsOf(plan);
  const orders = problem.orders.flatMap((order) => {
    const needed = new Set<string>();
    const operations: Operation[] = [];
    for (const operation of inSequence(order).reverse()) {
      const key = keyIn(order, operation);
      const hasBegun = (slots.get(key)?.start ?? Infinity) < fromMinute;
      if (!hasBegun && !pins.has(key) && !needed.has(operation.id)) continue;
      for (const link of operation.after) needed.add(link.operation);
      const pin = pins.has(key) ? operation.pin : operation.pin && { machine: operation.pin.machine };
      operations.unshift({
        ...operation,
        pin,
        deadline: undefined,
        startTargets: [],
        endTargets: [],
        inventoryCost: 0,
      });
    }
    const { id, release } = order;
    return operations.length > 0 ? { id, release, tardinessCost: 0, earlinessCost: 0, operations } : [];
  });
  return { ...problem, objective: 'cost', orders };
}

/** A plan of that part in which the pins hold, if one is found: near the given plan, or else anywhere. */
function planPart(pushed: Pushed, pins: readonly string[], mostWork: number): ShopPlan | undefined {
  const { fromMinute } = pushed;
  const part = partFor(pushed, new Set(pins));
  const keys = new Set(part.orders.flatMap((order) => order.operations.map((each) => keyIn(order, each))));
  const start = { operations: pushed.plan.operations.filter((each) => keys.has(keyOf(each))) };
  const open = start.operations.filter(({ end }) => end > fromMinute).length;
  const work = Math.max(WORK.least, Math.min(mostWork / 2, WORK.perOperation * open));
  for (const reference of [start, undefined]) {
    const { plan, violations } = solve(part, { seed: 0, work, start, reference, fromMinute });
    // What is wrong with the past is no fault of this plan.
    const slots = slotsOf(plan);
    const isPast = ({ order = '', operation = '' }) =>
      (slots.get(keyOf({ order, operation }))?.start ?? Infinity) < fromMinute;
    if (violations.every(isPast)) return plan;
  }
  return undefined;
}

/** The rest goes into the gaps of the part, each operation on its machine and no earlier than it was. */
function filledAround(
  part: ShopPlan,
  { problem, plan, fromMinute }: Pushed,
  first: readonly OperationRef[],
): ShopPlan {
  const [placed, slots, preferred] = [slotsOf(part), slotsOf(plan), new Set(first.map(keyOf))];
  const orders = problem.orders.map((order) => ({
    ...order,
    operations: order.operations.map((operation) => {
      const key = keyIn(order, operation);
      const slot = placed.get(key) ?? slots.get(key);
      return slot ? { ...operation, release: slot.start, pin: { machine: slot.machine } } : operation;
    }),
  }));
  const rank = (order: Order, operation: Operation) => {
    const key = keyIn(order, operation);
    const start = slots.get(key)?.start ?? 0;
    return preferred.has(key) ? -1 / (1 + start) : start;
  };
  return pushBack({ ...problem, orders }, { start: { ...plan, ...part }, fromMinute }, rank);
}

/**
 * The plan with other sequences and machines where those keep a pinned start that it misses. A pin that it keeps is
 * never given up for another. Of the work that has to give way, the operations in `first` choose their places first.
 */
export function keepPins(pushed: Pushed, first: readonly OperationRef[] = []): ShopPlan {
  if (!missesPin(pushed)) return pushed.plan;
  const { held, missed } = sortPins(pushed);
  if (missed.length === 0) return pushed.plan;
  let part = planPart(pushed, [...held, ...missed], WORK.inAll / 2);
  for (const pin of part || missed.length === 1 ? [] : missed) {
    const found = planPart(pushed, [...held, pin], WORK.inAll / 2 / missed.length);
    if (found) held.push(pin);
    part = found ?? part;
  }
  return part ? filledAround(part, pushed, first) : pushed.plan;
}
