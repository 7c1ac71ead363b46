import { least } from 'd3-array';
import {
  keyOf,
  type Machine,
  type Operation,
  type Period,
  type PlannedOperation,
} from '../../model/index.ts';
import { minutesIn, runsBefore, runsOf, spanOf } from '../../model/machine/runs.ts';
import { setupMinutes } from '../../model/machine/setup-minutes.ts';
import { WorkingTime } from '../../model/machine/working-time.ts';
import { transportMinutes } from '../as-planned.ts';
import { type Progress, progressOf } from '../facts.ts';
import { hasBegun, type OrderBook } from '../order-book.ts';
import { routeOf } from '../route.ts';
import type { Site } from '../site.ts';
import { overlaps, workingPeriodsIn } from './machine-hours.ts';
import { nameOf } from './wording.ts';

interface Work {
  readonly was: PlannedOperation;
  readonly operation: Operation;
  readonly progress: Progress | undefined;
  slot: PlannedOperation;
  isCorrected: boolean;
}

const takesTime = ({ start, end }: Period): boolean => end > start;

/** By the plan, `guest` runs in a pause of `host`. */
export const interrupts = (guest: PlannedOperation, host: PlannedOperation): boolean =>
  guest.machine === host.machine &&
  (host.pauses ?? []).some(({ start, end }) => start <= guest.start && guest.start < end);

/** Follows a correction through the work that the plan took to have begun since. */
class Replay {
  readonly #done: Work[] = [];

  constructor(
    private readonly site: Site,
    private readonly machines: readonly Machine[],
    private readonly all: readonly Work[],
    private readonly minute: number,
  ) {}

  /** Returns the contradiction, if reported starts leave no room. */
  run(): string | undefined {
    for (const work of this.all) if (work.isCorrected) this.#lay(work, work.slot.start);
    const waiting = new Set(this.all);
    while (waiting.size > 0) {
      const ready = [...waiting].filter((work) => !this.#earlierOf(work).some((each) => waiting.has(each)));
      const work = least(ready, inTurn) as Work;
      const [start, cause] = this.#readyFor(work);
      if (!cause) {
        waiting.delete(work);
        this.#done.push(work);
      } else if (work.progress?.start !== undefined || start > (work.progress?.end ?? Infinity)) {
        const [verb, minute] =
          work.progress?.start === undefined
            ? ['reported as finished', work.progress?.end]
            : [
                work.progress.isInferred ? 'taken to have started' : 'reported as started',
                work.progress.start,
              ];
        return `${nameOf(work.slot)} is ${verb} at minute ${minute}, but ${nameOf(cause.slot)} would run until minute ${cause.slot.end}`;
      } else this.#lay(work, start);
    }
    return undefined;
  }

  #earlierOf({ slot, operation: { after } }: Work): Work[] {
    return this.all.filter(
      (each) =>
        each.slot.order === slot.order && after.some((link) => link.operation === each.slot.operation),
    );
  }

  #machineOf({ slot }: Work): Machine {
    return this.machines.find(({ id }) => id === slot.machine) as Machine;
  }

  /** The start that corrected work forces on it, with the work that does. A reported time needs no setup or lag. */
  #readyFor(work: Work): [number, Work?] {
    const { slot, operation, progress } = work;
    const counts = (other: Work) => work.isCorrected || other.isCorrected;
    const gap = (minutes: number) =>
      progress?.start === undefined && progress?.end === undefined ? minutes : 0;
    const afterEarlier = this.#earlierOf(work).map((other): [number, Work] => {
      const lag = operation.after.find((link) => link.operation === other.slot.operation)?.lag ?? 0;
      const journey = transportMinutes(this.site.problem, other.slot.machine, slot.machine);
      return [other.slot.end + (other.isCorrected ? gap(lag + journey) : 0), other];
    });
    const afterOthers = this.#done
      .filter((other) => other.slot.machine === slot.machine && takesTime(other.slot) && takesTime(slot))
      .filter((other) => other.slot.end > slot.start && !interrupts(slot, other.slot))
      .map((other): [number, Work] => {
        const setup = setupMinutes(this.#machineOf(work))(other.operation.family, operation.family);
        return [other.slot.end + gap(setup), other];
      });
    const forced = [...afterEarlier, ...afterOthers].filter(
      ([start, other]) => counts(other) && start > slot.start,
    );
    return least(forced, ([start]) => -start) ?? [slot.start];
  }

  /** The pauses in which it makes way for other work, as long as that work now takes. */
  #interruptionsOf({ was }: Work): Period[] {
    return (was.pauses ?? []).flatMap((pause) => {
      const guests = this.all.filter((other) => interrupts(other.was, { ...was, pauses: [pause] }));
      const more = Math.max(...guests.map((other) => other.slot.end - other.was.end));
      return guests.length > 0 ? { start: pause.start, end: pause.end + Math.max(0, more) } : [];
    });
  }

  #lay(work: Work, from: number): void {
    const { operation, progress, was, slot } = work;
    const machine = this.#machineOf(work);
    const time = new WorkingTime({
      ...machine,
      downtime: [...machine.downtime, ...this.#interruptionsOf(work)],
    });
    const usual =
      operation.durations.find((each) => each.machine === machine.id)?.minutes ?? minutesIn(runsOf(was));
    const worked =
      progress?.end === undefined
        ? usual
        : minutesIn(workingPeriodsIn(time, { start: from, end: progress.end }));
    const first = time.tickAt(from);
    const runs = time.periods(first, first + worked + (progress?.extraMinutes ?? 0));
    const times = runs.length > 0 ? spanOf(runs) : { start: from, end: from };
    work.slot = { order: slot.order, operation: slot.operation, machine: slot.machine, ...times };
    work.isCorrected = true;
    for (const host of this.all)
      if (interrupts(was, host.was) && !this.#done.includes(host)) this.#lay(host, host.slot.start);
  }

  /** Interruptions are followed only so far, so what is left of a clash shows here. */
  findClash(): string | undefined {
    const runsOfWork = ({ slot }: Work) => runsBefore(slot, this.minute);
    for (const work of this.all.filter(({ isCorrected }) => isCorrected)) {
      const other = this.all.find(
        (each) =>
          each !== work &&
          each.slot.machine === work.slot.machine &&
          runsOfWork(each).some((run) => runsOfWork(work).some((own) => overlaps(run, own))),
      );
      if (other)
        return `${nameOf(work.slot)} and ${nameOf(other.slot)} would have run on ${work.slot.machine} at once`;
    }
    return undefined;
  }
}

const inTurn = (one: Work, other: Work): number =>
  one.slot.start - other.slot.start ||
  Number(one.progress?.start === undefined) - Number(other.progress?.start === undefined) ||
  one.was.start - other.was.start;

/**
 * The plan's past, with the `corrected` operations at their given machines and starts and as long as their facts now
 * make them. Work that nobody has reported was only presumed, and gives way. Returns why not, if reports contradict it.
 */
export function withPastCorrected(
  site: Site,
  book: OrderBook,
  corrected: readonly PlannedOperation[],
  minute: number,
): OrderBook | string {
  if (corrected.length === 0) return book;
  const given = new Map(corrected.map((slot) => [keyOf(slot), slot]));
  const orders = new Map(book.orders.map((held) => [held.order.id, held]));
  const since = Math.min(
    ...book.plan.operations
      .filter((was) => given.has(keyOf(was)))
      .concat(corrected)
      .map(({ start }) => start),
  );
  const all = book.plan.operations.flatMap((was): Work | [] => {
    const [held, slot] = [orders.get(was.order), given.get(keyOf(was))];
    if (!held || !(slot || (was.end >= since && hasBegun(held, was, minute)))) return [];
    const operation = routeOf(held.consignment.order, held.facts).find(({ id }) => id === was.operation);
    const progress = progressOf(held.facts, was.operation);
    return operation ? { was, operation, progress, slot: slot ?? was, isCorrected: slot !== undefined } : [];
  });
  const replay = new Replay(site, book.machines, all, minute);
  const contradiction = replay.run() ?? replay.findClash();
  if (contradiction !== undefined) return contradiction;
  const slots = new Map(all.map(({ was, slot }) => [was, slot]));
  return {
    ...book,
    plan: { ...book.plan, operations: book.plan.operations.map((was) => slots.get(was) ?? was) },
  };
}
