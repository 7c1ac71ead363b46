import { allowedDurations, type Machine, type Order, type ShopProblem } from '../../model/index.ts';
import { setupMinutes } from '../../model/machine/setup-minutes.ts';
import { WorkingTime } from '../../model/machine/working-time.ts';
import { windowsOf } from './find-overload.ts';

const MOST_OPERATIONS = 14;
const MOST_NODES = 50_000;

interface MachineState {
  readonly time: WorkingTime;
  readonly setup: ReturnType<typeof setupMinutes>;
  /** Of all the shop's operations that it can do. */
  readonly families: readonly (string | undefined)[];
  last: { readonly end: number; readonly family?: string };
}

function stateOf(machine: Machine, orders: readonly Order[]): MachineState {
  const operations = orders.flatMap((order) => order.operations);
  const own = operations.filter(({ durations }) => durations.some((each) => each.machine === machine.id));
  const families = [...new Set(own.map(({ family }) => family))];
  return { time: new WorkingTime(machine), setup: setupMinutes(machine), families, last: { end: 0 } };
}

/** Work of other orders may come in between and shorten the setup, so the least from any family is taken. */
const leastSetup = ({ setup, families, last }: MachineState, family: string | undefined): number =>
  last.family === family
    ? 0
    : Math.min(
        ...[last.family, ...families].map((from) => (from === family ? Infinity : setup(from, family))),
      );

/**
 * True only as a proof: no choice of machines and sequences meets the deadlines and pins of these few orders.
 * It tries every plan without needless delay, in the order of its starts. `problem` has all the shop's orders.
 */
export function fitsNoSequence(problem: ShopProblem, orders: readonly Order[]): boolean {
  const tasks = orders.flatMap((order) => windowsOf(order).map((window) => ({ ...window, order })));
  if (tasks.length > MOST_OPERATIONS || tasks.some(({ operation }) => operation.interruptible)) return false;
  const used = new Set(
    tasks.flatMap(({ operation }) => allowedDurations(operation).map(({ machine }) => machine)),
  );
  const states = new Map(
    problem.machines.flatMap((each) => (used.has(each.id) ? [[each.id, stateOf(each, problem.orders)]] : [])),
  );
  const placed = new Map<(typeof tasks)[number], { machine: string; end: number }>();
  let nodes = 0;

  const readyOn = ({ order, operation, start }: (typeof tasks)[number], machine: string): number =>
    operation.after.reduce((ready, link) => {
      const before = placed.get(
        tasks.find((task) => task.order === order && task.operation.id === link.operation)!,
      );
      const journey = problem.transport.find(({ from, to }) => from === before?.machine && to === machine);
      return Math.max(ready, (before?.end ?? Infinity) + link.lag + (journey?.minutes ?? 0));
    }, start);

  const slotOn = (task: (typeof tasks)[number], machine: string, minutes: number) => {
    const { family, resumable } = task.operation;
    const [state, ready] = [states.get(machine)!, readyOn(task, machine)];
    if (ready === Infinity) return undefined;
    if (minutes === 0) return { start: ready, end: ready };
    const free = state.time.tickAt(state.last.end) + leastSetup(state, family);
    const tick = state.time.fitFrom(Math.max(state.time.tickAt(ready), free), { minutes, resumable });
    if (tick === Infinity) return undefined;
    return { start: state.time.minuteAt(tick), end: state.time.endAt(tick + minutes) };
  };

  const mayFit = (from: number): boolean => {
    const rest = tasks.filter((task) => !placed.has(task));
    if (rest.length === 0 || ++nodes > MOST_NODES) return true;
    if (rest.some(({ minutes, end }) => from + minutes > end)) return false;
    return rest.some((task) =>
      allowedDurations(task.operation).some(({ machine, minutes }) => {
        const slot = slotOn(task, machine, minutes);
        if (!slot || slot.start < from || slot.end > task.end) return false;
        if (slot.start > (task.operation.pin?.start ?? Infinity)) return false;
        const state = states.get(machine)!;
        const { last } = state;
        if (minutes > 0) state.last = { end: slot.end, family: task.operation.family };
        placed.set(task, { machine, end: slot.end });
        const fits = mayFit(slot.start);
        placed.delete(task);
        state.last = last;
        return fits;
      }),
    );
  };
  return !mayFit(0);
}
