import { isDeepStrictEqual } from 'node:util';
import type { Machine, Period } from '../../model/index.ts';
import { minutesIn } from '../../model/machine/runs.ts';
import { WorkingTime } from '../../model/machine/working-time.ts';
import type { HoursEvent } from '../events.ts';
import { type MachineFact, progressOf } from '../facts.ts';
import type { OrderBook } from '../order-book.ts';
import type { ChangeContext, Verdict } from './change-context.ts';
import { withPastCorrected } from './correct-past.ts';
import { overlaps, withPresentMachines, workingPeriodsIn } from './machine-hours.ts';
import { during } from './wording.ts';

/** About so many orders gain when a machine has more time. */
const ORDERS_PER_MACHINE = 10;

const openMinutes = (machine: Machine, period: Period): number =>
  minutesIn(workingPeriodsIn(new WorkingTime(machine), period));

const periodOf = (fact: MachineFact): Period =>
  'period' in fact
    ? fact.period
    : {
        start: fact.minute,
        end: Math.max(fact.minute, ...('periods' in fact ? fact.periods.map(({ end }) => end) : [])),
      };

/** A fact that comes or goes after its time has come corrects the work that was presumed in that time. */
function withMachineFacts(
  context: ChangeContext,
  book: OrderBook,
  machineFacts: MachineFact[],
  fact: MachineFact,
): OrderBook | string {
  const { site, minute } = context;
  const informed = withPresentMachines(site, { ...book, machineFacts }, minute);
  const { start, end } = periodOf(fact);
  const isPresumed = (order: string, operation: string) =>
    progressOf(book.orders.find((held) => held.order.id === order)?.facts, operation)?.end === undefined;
  const past = { start, end: Math.min(end, minute) };
  const touched = book.plan.operations.filter(
    (slot) =>
      slot.machine === fact.machine &&
      start < minute &&
      overlaps(slot, past) &&
      isPresumed(slot.order, slot.operation),
  );
  return withPastCorrected(site, informed, touched, minute);
}

function factOf(machine: Machine, event: HoursEvent, change: string, minute: number): MachineFact | string {
  const head = { change, machine: machine.id };
  if (event.type === 'breakdown')
    return { ...head, type: 'downtime', period: { start: minute, end: minute + event.duration } };
  if (event.type === 'repaired') {
    const periods = machine.downtime.filter(({ start, end }) => start <= minute && minute < end);
    return periods.length > 0
      ? { ...head, type: 'repaired', minute, periods }
      : `${machine.id} is not down at minute ${minute}`;
  }
  const period = { start: Math.max(minute, event.start), end: event.end };
  if (period.end <= minute) return `that time was over at minute ${period.end}, and the past stays as it is`;
  if (event.type === 'downtime')
    return machine.downtime.some((each) => isDeepStrictEqual(each, period))
      ? `${machine.id} is down ${during(period)} already`
      : { ...head, type: 'downtime', period };
  if (openMinutes({ ...machine, overtime: [period] }, period) === 0)
    return `${machine.id} is down all the time ${during(period)}`;
  return openMinutes({ ...machine, downtime: [] }, period) === period.end - period.start
    ? `${machine.id} works ${during(period)} anyway`
    : { ...head, type: 'overtime', period };
}

/** `minute` is from when the event holds. */
export function withHours(
  context: ChangeContext,
  book: OrderBook,
  event: HoursEvent,
  change: string,
  minute: number,
): Verdict {
  const machine = book.machines.find(({ id }) => id === event.machine) as Machine;
  const fact = factOf(machine, event, change, minute);
  if (typeof fact === 'string') return { ignored: fact };
  const after = withMachineFacts(context, book, [...book.machineFacts, fact], fact);
  if (typeof after === 'string') return { ignored: after };
  const period = periodOf(fact);
  const cause = {
    breakdown: `${machine.id} is down until minute ${period.end}`,
    downtime: `${machine.id} is down ${during(period)}`,
    overtime: `${machine.id} works overtime ${during(period)}`,
    repaired: `${machine.id} is repaired at minute ${minute}, and not at minute ${period.end}`,
  }[event.type];
  const isRelief = fact.type !== 'downtime';
  return {
    book: after,
    did: [cause],
    need: { cause, isRelief, ...(isRelief && { orders: ORDERS_PER_MACHINE }) },
    until: period.end,
  };
}

export function withoutHours(context: ChangeContext, book: OrderBook, change: string): Verdict {
  const fact = book.machineFacts.find((each) => each.change === change);
  if (!fact) return { ignored: 'that time is over and in the archive, with the work around it' };
  const after = withMachineFacts(
    context,
    book,
    book.machineFacts.filter((each) => each !== fact),
    fact,
  );
  if (typeof after === 'string') return { ignored: `without it, ${after}` };
  const verb = {
    downtime: 'is not down',
    overtime: 'works no overtime',
    repaired: 'is still down',
    archived: '',
  }[fact.type];
  const cause = `${fact.machine} ${verb} ${during(periodOf(fact))}`;
  return { book: after, did: [cause], need: { cause, isRelief: true, orders: ORDERS_PER_MACHINE } };
}
