import { minutesIn } from '../machine/runs.ts';
import type { WorkingTime } from '../machine/working-time.ts';
import type { Progress, Step } from './steps.ts';
import type { TransportTimes } from './transport.ts';

/** One machine on which a step can be done. */
export interface Way {
  readonly machine: number;
  readonly minutes: number;
  /** By its releases, its pin and the predecessors that are settled. */
  readonly ready: number;
}

export interface Plant {
  readonly placeOf: ReadonlyMap<string, number>;
  readonly timeOf: (machine: string) => WorkingTime;
  readonly transport: TransportTimes;
  readonly fromMinute: number;
}

export function pinnedStartOf({ operation, planned, pastRuns, isFixed }: Step): number | undefined {
  if (pastRuns.length > 0) return undefined;
  return isFixed ? planned?.minute : operation.pin?.start;
}

/** If no machine's hours can hold the step, it gets them all, so that a plan can still show the fault. */
export function waysOf(step: Step, { settled }: Progress, plant: Plant): { ways: Way[]; fits: boolean } {
  const { order, operation, planned, pastRuns, isFixed } = step;
  const hasBegun = pastRuns.length > 0;
  const only = hasBegun || isFixed ? planned?.machine : operation.pin?.machine;
  const allowed = operation.durations.filter(({ machine }) => (only ?? machine) === machine);
  const resumable = operation.resumable || hasBegun;
  const fitting = allowed.filter(
    ({ machine, minutes }) => minutes === 0 || plant.timeOf(machine).canEverDo({ minutes, resumable }),
  );
  const release = Math.max(plant.fromMinute, order.release, operation.release ?? 0, pinnedStartOf(step) ?? 0);
  const ways = (fitting.length > 0 ? fitting : allowed).map(({ machine: id, minutes }) => {
    const machine = plant.placeOf.get(id)!;
    const ready = operation.after.reduce((latest, { operation: earlier, lag }) => {
      const done = settled.get(earlier)?.planned;
      if (!done) return latest;
      return Math.max(
        latest,
        done.end + lag + plant.transport.between(plant.placeOf.get(done.machine)!, machine),
      );
    }, release);
    return { machine, minutes: minutes - minutesIn(pastRuns), ready };
  });
  return { ways, fits: fitting.length > 0 };
}
