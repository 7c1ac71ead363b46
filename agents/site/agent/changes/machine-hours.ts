import { isDeepStrictEqual } from 'node:util';
import { group } from 'd3-array';
import type { Machine, Period, PlannedOperation } from '../../model/index.ts';
import { minutesIn, periodsWithout, runsBefore } from '../../model/machine/runs.ts';
import { WorkingTime } from '../../model/machine/working-time.ts';
import type { MachineFact } from '../facts.ts';
import type { OrderBook } from '../order-book.ts';
import type { Site } from '../site.ts';

export const overlaps = (one: Period, other: Period): boolean =>
  one.start < other.end && other.start < one.end;

export const workingPeriodsIn = (time: WorkingTime, { start, end }: Period): Period[] =>
  time.periods(time.tickAt(start), time.tickAt(end));

export function withFact(machine: Machine, fact: MachineFact): Machine {
  const { downtime, overtime } = machine;
  if (fact.type === 'archived') {
    const open = (periods: readonly Period[]) => periods.filter(({ end }) => end > fact.minute);
    return { ...machine, downtime: open(downtime), ...(overtime && { overtime: open(overtime) }) };
  }
  if (fact.type !== 'repaired')
    return { ...machine, [fact.type]: [...(machine[fact.type] ?? []), fact.period] };
  const ended = downtime.flatMap((period) =>
    fact.periods.some((each) => isDeepStrictEqual(each, period))
      ? periodsWithout([period], { start: fact.minute, end: Infinity })
      : [period],
  );
  return { ...machine, downtime: ended };
}

/** A repair is kept for as long as the downtime that it ended would have lasted, which may be in the data. */
export function withoutOldFacts(
  facts: readonly MachineFact[],
  machine: string,
  minute: number,
): MachineFact[] {
  const periodsIn = (fact: MachineFact) =>
    'period' in fact ? [fact.period] : 'periods' in fact ? fact.periods : [];
  const open = facts.filter(
    (fact) => fact.machine !== machine || periodsIn(fact).some(({ end }) => end > minute),
  );
  return [...open, { type: 'archived', change: '', machine, minute }];
}

/** The book with the machines of the site's data, as reported since. Work that has begun keeps a machine that has gone. */
export function withPresentMachines({ problem }: Site, book: OrderBook, minute: number): OrderBook {
  const present = problem.machines.map((machine) =>
    book.machineFacts.filter((fact) => fact.machine === machine.id).reduce(withFact, machine),
  );
  const gone = book.machines.filter(
    ({ id }) =>
      !present.some((each) => each.id === id) &&
      book.plan.operations.some(({ machine, start }) => machine === id && start <= minute),
  );
  return { ...book, machines: [...present, ...gone] };
}

function withPastOf(machine: Machine, slots: readonly PlannedOperation[], minute: number): Machine {
  const time = new WorkingTime(machine);
  const openIn = (period: Period) => minutesIn(workingPeriodsIn(time, period));
  const runs = slots.flatMap((slot) => runsBefore(slot, minute));
  const worked = runs.filter((run) => openIn(run) < run.end - run.start);
  const stood = slots
    .flatMap(({ pauses = [] }) => pauses)
    .map(({ start, end }) => ({ start, end: Math.min(end, minute) }))
    .filter(
      (pause) => pause.start < pause.end && openIn(pause) > 0 && !runs.some((run) => overlaps(run, pause)),
    );
  if (worked.length + stood.length === 0) return machine;
  return {
    ...machine,
    downtime: [...worked.reduce(periodsWithout, machine.downtime), ...stood],
    ...(worked.length > 0 && { overtime: [...(machine.overtime ?? []), ...worked] }),
  };
}

/** New hours hold from now on. Where past work does not fit them, the machine worked and stood as the plan has it. */
export function withPastHours(book: OrderBook, minute: number): OrderBook {
  const begun = group(
    book.plan.operations.filter(({ start }) => start < minute),
    ({ machine }) => machine,
  );
  return {
    ...book,
    machines: book.machines.map((each) => withPastOf(each, begun.get(each.id) ?? [], minute)),
  };
}
