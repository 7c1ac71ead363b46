import { openMinutesOf } from '../../model/check/open-minutes.ts';
import { runsOf } from '../../model/machine/runs.ts';
import { setupMinutes } from '../../model/machine/setup-minutes.ts';
import type { Order, Period, PlannedOperation, ShopPlan, ShopProblem } from '../../model/problem.ts';

/** A stretch of the time from minute 0 to an order's end. Each begins where the one before it ends. */
export type Link = Period & { readonly operation: string; readonly machine: string } & (
    | { readonly kind: 'release' | 'handover' | 'pin' }
    | ({ readonly kind: 'wait' | 'work' } & Use)
  );

/** What the machine does in a stretch. The minutes add up to its length. */
export interface Use {
  readonly workMinutes: number;
  readonly ahead: readonly { readonly order: string; readonly minutes: number }[];
  readonly setupMinutes: number;
  readonly closedMinutes: number;
  readonly idleMinutes: number;
}

/** A setup is taken to use the last open minutes before its operation. */
function useOf(problem: ShopProblem, plan: ShopPlan, own: PlannedOperation, period: Period): Use {
  const machine = problem.machines.find(({ id }) => id === own.machine)!;
  const [open, setupOf] = [openMinutesOf(machine), setupMinutes(machine)];
  const within = (start: number, end: number) =>
    open({ start: Math.max(start, period.start), end: Math.min(end, period.end) });
  const orders = new Map(problem.orders.map((order) => [order.id, order]));
  const familyOf = (planned?: PlannedOperation) =>
    planned && orders.get(planned.order)?.operations.find(({ id }) => id === planned.operation)?.family;
  const spells = plan.operations
    .filter((planned) => planned.machine === machine.id)
    .flatMap((planned) => runsOf(planned).map((run) => ({ planned, ...run })))
    .sort((one, other) => one.start - other.start);
  const ahead = new Map<string, number>();
  let [work, setup] = [0, 0];
  for (const [place, { planned, start, end }] of spells.entries()) {
    const last = spells[place - 1];
    const needed = last?.planned === planned ? 0 : setupOf(familyOf(last?.planned), familyOf(planned));
    const afterPeriod = open({ start: period.end, end: start });
    setup += Math.max(0, Math.min(needed - afterPeriod, within(last?.end ?? 0, start)));
    const minutes = within(start, end);
    if (planned === own) work += minutes;
    else if (minutes > 0) ahead.set(planned.order, (ahead.get(planned.order) ?? 0) + minutes);
  }
  const busy = [...ahead.values()].reduce((sum, minutes) => sum + minutes, work + setup);
  return {
    workMinutes: work,
    ahead: [...ahead].map(([order, minutes]) => ({ order, minutes })),
    setupMinutes: setup,
    closedMinutes: period.end - period.start - open(period),
    idleMinutes: open(period) - busy,
  };
}

/** What the operation itself has to wait for last: a release, or one of those before it. */
function readinessOf(
  problem: ShopProblem,
  order: Order,
  steps: readonly PlannedOperation[],
  step: PlannedOperation,
) {
  const { release = 0, after, pin } = order.operations.find(({ id }) => id === step.operation)!;
  const causes = after.flatMap(({ operation, lag }) => {
    const before = steps.find((each) => each.operation === operation)!;
    const journey = problem.transport.find(({ from, to }) => from === before.machine && to === step.machine);
    return { before, ready: before.end + lag + (journey?.minutes ?? 0) };
  });
  const released = { before: undefined, ready: Math.max(order.release, release) };
  const last = [...causes, released].reduce((latest, cause) => (cause.ready > latest.ready ? cause : latest));
  return { ...last, isPinned: pin?.start !== undefined };
}

/** The critical path that decides an order's end in a legal plan, the earliest link first. `whole` has archived work too. */
export function traceOrder(problem: ShopProblem, plan: ShopPlan, order: Order, whole = plan): Link[] {
  const steps = plan.operations.filter((planned) => planned.order === order.id);
  const links: Link[] = [];
  let step = steps.toSorted((one, other) => other.end - one.end)[0];
  while (step) {
    const planned = step;
    const { operation, machine, start, end } = planned;
    const { before, ready, isPinned } = readinessOf(problem, order, steps, planned);
    const place = { operation, machine };
    const used = (period: Period) => ({ ...place, ...period, ...useOf(problem, whole, planned, period) });
    const wait = { start: ready, end: start };
    links.push(
      { kind: 'work', ...used({ start, end }) },
      isPinned ? { kind: 'pin', ...place, ...wait } : { kind: 'wait', ...used(wait) },
      { kind: before ? 'handover' : 'release', ...place, start: before?.end ?? 0, end: ready },
    );
    step = before;
  }
  return links.filter(({ start, end }) => end > start).reverse();
}
