import { minutesIn } from '../../model/machine/runs.ts';
import type { WorkingTime } from '../../model/machine/working-time.ts';
import type { TransportTimes } from '../../model/transport.ts';
import type { Progress, Step } from './steps.ts';

/** One machine on which a step can be done. */
export interface Mode {
  readonly machine: number;
  readonly minutes: number;
  /** By its releases, its pin and the predecessors that are settled. */
  readonly ready: number;
  /** By its deadlines, the end of any overtime that it needs, and the successors that are settled. */
  readonly latestEnd: number;
}

export interface Shop {
  readonly placeOf: ReadonlyMap<string, number>;
  readonly timeOf: (machine: string) => WorkingTime;
  readonly transport: TransportTimes;
  readonly fromMinute: number;
  /** The machines in scope, if not all. */
  readonly inScope?: ReadonlySet<string>;
}

export function pinnedStartOf({ operation, planned, pastRuns, isFixed }: Step): number | undefined {
  if (pastRuns.length > 0) return undefined;
  return isFixed ? planned?.minute : operation.pin?.start;
}

/** If no machine's hours can hold the step, it gets them all, so that a plan can still show the fault. */
export function modesOf(step: Step, { settled }: Progress, shop: Shop): { modes: Mode[]; fits: boolean } {
  const { order, operation, planned, pastRuns, isFixed } = step;
  const hasBegun = pastRuns.length > 0;
  const only = hasBegun || isFixed ? planned?.machine : operation.pin?.machine;
  const possible = operation.durations.filter(({ machine }) => (only ?? machine) === machine);
  const inScope = possible.filter(({ machine }) => shop.inScope?.has(machine) ?? true);
  const allowed = inScope.length > 0 ? inScope : possible;
  const resumable = operation.resumable || hasBegun;
  const release = Math.max(shop.fromMinute, order.release, operation.release ?? 0, pinnedStartOf(step) ?? 0);
  const lastEndOn = (machine: string, minutes: number) =>
    minutes === 0 ? Infinity : shop.timeOf(machine).lastEndFor({ minutes, resumable });
  const fitting = allowed.filter(({ machine, minutes }) => lastEndOn(machine, minutes) >= release + minutes);
  // A step that fits nowhere is always too late, which makes the search reject its order if it may.
  const isHopeless = fitting.length === 0 && order.rejectionCost !== undefined;
  const deadline = isHopeless ? 0 : Math.min(order.deadline ?? Infinity, operation.deadline ?? Infinity);
  const awaiting = [...settled.values()].flatMap((later) =>
    later.isAhead
      ? later.operation.after
          .filter((each) => each.operation === operation.id)
          .map(({ lag }) => ({ planned: later.planned, lag }))
      : [],
  );
  const awaited = operation.after.flatMap(({ operation: id, lag }) =>
    settled.has(id) ? { planned: settled.get(id)!.planned, lag } : [],
  );
  const { placeOf, transport } = shop;
  const modes = (fitting.length > 0 ? fitting : allowed).map(({ machine: id, minutes }) => {
    const machine = placeOf.get(id)!;
    let [ready, latestEnd] = [release, deadline];
    if (fitting.length > 0) latestEnd = Math.min(latestEnd, lastEndOn(id, minutes));
    for (const { planned: done, lag } of awaited)
      ready = Math.max(ready, done.end + lag + transport.between(placeOf.get(done.machine)!, machine));
    for (const { planned: later, lag } of awaiting) {
      const journey = transport.between(machine, placeOf.get(later.machine)!);
      latestEnd = Math.min(latestEnd, later.start - lag - journey);
    }
    return { machine, minutes: minutes - minutesIn(pastRuns), ready, latestEnd };
  });
  return { modes, fits: fitting.length > 0 };
}
