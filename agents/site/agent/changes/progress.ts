import {
  type Duration,
  keyOf,
  type Machine,
  type Operation,
  type PlannedOperation,
} from '../../model/index.ts';
import { minutesIn, runsBefore, runsOf } from '../../model/machine/runs.ts';
import { WorkingTime } from '../../model/machine/working-time.ts';
import type { ProgressEvent } from '../events.ts';
import { type Finding, progressOf } from '../facts.ts';
import { type HeldOrder, hasBegun, type OrderBook, slotsOf, withFacts } from '../order-book.ts';
import { routeOf } from '../route.ts';
import type { ChangeContext, Verdict } from './change-context.ts';
import { interrupts, withPastCorrected } from './correct-past.ts';
import { capitalised, during, nameOf } from './wording.ts';

/** A report by machine alone that would close a job before it has had this share of its time is likely to be late. */
const LEAST_SHARE_TO_FINISH = 0.25;
/** When another job starts on its machine, one that has had this share of its time is done. Any other had not begun. */
const SHARE_OF_A_DONE_JOB = 0.5;

const workedBy = (slot: PlannedOperation, minute: number): number => minutesIn(runsBefore(slot, minute));
const shareDoneBy = (slot: PlannedOperation, minute: number): number =>
  workedBy(slot, minute) / Math.max(1, minutesIn(runsOf(slot)));

const heldOf = (book: OrderBook, { order }: PlannedOperation) =>
  book.orders.find((each) => each.order.id === order) as HeldOrder;
const reportedOf = (book: OrderBook, slot: PlannedOperation) =>
  progressOf(heldOf(book, slot).facts, slot.operation);

/** What a report that names only a machine is about, or why that cannot be told. */
export function workOnMachine(
  book: OrderBook,
  event: ProgressEvent,
  time: number,
): PlannedOperation | string {
  const { machine, type } = event;
  const queue = book.plan.operations
    .filter((each) => each.machine === machine)
    .sort((one, other) => one.start - other.start);
  const starting = queue.findLast(
    (slot) =>
      slot.start === time &&
      (type === 'started' || (type === 'overrun' && hasBegun(heldOf(book, slot), slot, time))),
  );
  // An operation that has interrupted another comes after it.
  const running = starting ?? queue.findLast(({ start, end }) => start < time && time <= end);
  if (!running) return `nothing was planned to be running on ${machine}, so "${type}" changes nothing`;
  if (type !== 'finished' || shareDoneBy(running, time) >= LEAST_SHARE_TO_FINISH || running.end === time)
    return running;
  const before = queue.findLast(({ end }) => end <= running.start);
  return (
    `that would close ${nameOf(running)} after ${workedBy(running, time)} of its ${minutesIn(runsOf(running))} minutes on ${machine}. ` +
    `Name the order and operation that is finished${before ? `: perhaps it is ${nameOf(before)}` : ''}`
  );
}

/** A report in the making: what it adds to the orders' facts, and the slots that it corrects. */
class Report {
  readonly corrected = new Map<string, PlannedOperation>();
  readonly did: string[] = [];

  constructor(
    public book: OrderBook,
    private readonly change: string,
  ) {}

  add(slot: PlannedOperation, fact: Finding, place: Partial<PlannedOperation> = {}): void {
    const whole = { ...fact, operation: slot.operation, change: this.change };
    this.book = withFacts(this.book, slot.order, [whole]);
    this.move(slot, place);
  }

  move(slot: PlannedOperation, place: Partial<PlannedOperation>): void {
    this.corrected.set(keyOf(slot), { ...(this.corrected.get(keyOf(slot)) ?? slot), ...place });
  }

  finish(slot: PlannedOperation, minute: number): void {
    this.add(slot, { type: 'finished', minute });
  }

  /** Its predecessors are done by then, and its machine is free. */
  start(
    slot: PlannedOperation,
    earlier: readonly PlannedOperation[],
    machine: string,
    minute: number,
    isInferred = false,
  ): void {
    const { book } = this;
    const rivals = book.plan.operations.filter(
      (other) =>
        other.machine === machine && other !== slot && !earlier.includes(other) && other.end > other.start,
    );
    for (const other of [...earlier, ...rivals]) {
      const reported = reportedOf(book, other);
      const isRival = !earlier.includes(other);
      if (other.start > minute || reported?.end !== undefined || interrupts(slot, other)) continue;
      const wasLater =
        isRival && slot.machine === machine && other.start > slot.start && !interrupts(other, slot);
      if (other.end <= minute && !wasLater) continue;
      const hadBegun =
        reported !== undefined || (!wasLater && shareDoneBy(other, minute) >= SHARE_OF_A_DONE_JOB);
      if (isRival && !hadBegun) {
        this.move(other, { start: minute });
        if (other.start < minute)
          this.did.push(`${capitalised(nameOf(other))} is taken not to have begun before it`);
      } else if (other.end > minute) {
        this.finish(other, minute);
        this.did.push(`${capitalised(nameOf(other))} is taken to have finished by then`);
      }
    }
    this.add(
      slot,
      { type: 'started', minute, machine, ...(isInferred && { isInferred }) },
      { machine, start: minute },
    );
  }
}

/**
 * For work that is finished although the plan had not begun it: as long before as it takes, and as there was room.
 * If that leaves it next to no time, it went before the work on its machine that nobody has reported.
 */
function likelyStart(
  book: OrderBook,
  slot: PlannedOperation,
  { machine, minutes }: Duration,
  earlier: PlannedOperation[],
  end: number,
): number {
  const time = new WorkingTime(book.machines.find(({ id }) => id === machine) as Machine);
  const startAfter = (before: readonly PlannedOperation[]) => {
    const bounds = [...earlier, ...before].map((each) => (each.end <= end ? each.end : each.start));
    return Math.min(end, Math.max(time.minuteAt(Math.max(0, time.tickAt(end) - minutes)), ...bounds));
  };
  const rivals = book.plan.operations.filter(
    (each) => each !== slot && each.machine === machine && each.end <= end,
  );
  const start = startAfter(rivals);
  if (time.tickAt(end) - time.tickAt(start) >= LEAST_SHARE_TO_FINISH * minutes) return start;
  return startAfter(rivals.filter((each) => reportedOf(book, each)));
}

/** Work takes no time only if a person has given both its start and its end. */
function questionOn(book: OrderBook, report: Report, slot: PlannedOperation): string | undefined {
  const squeezed = book.plan.operations.find((was) => {
    const is = report.corrected.get(keyOf(was));
    if (!is || was.end === was.start || (reportedOf(report.book, is)?.end ?? Infinity) > is.start)
      return false;
    const known = reportedOf(book, was);
    return was !== slot || known?.start === undefined || known.isInferred;
  });
  return (
    squeezed &&
    `that would leave no time for ${nameOf(squeezed)}. Check the order, operation and time, or first report when ${squeezed === slot ? 'it started' : 'that one started and finished'}`
  );
}

/** The `clash` may be with nothing that anybody has reported. */
function explainClash(book: OrderBook, slot: PlannedOperation, clash: string): string {
  const isReported = book.plan.operations.some(
    (other) => other !== slot && clash.includes(`${nameOf(other)} `) && reportedOf(book, other),
  );
  return isReported
    ? `it contradicts another report: ${clash}. Give its time, or undo that one`
    : `it does not fit the work before it: ${clash}. First report when that work ran`;
}

/** Each slot whose past the report has altered remembers where it was, for an undo. */
export function withFormerSlots(before: OrderBook, after: OrderBook, change: string): OrderBook {
  return before.plan.operations.reduce(
    (book, slot, place) =>
      slot === after.plan.operations[place]
        ? book
        : withFacts(book, slot.order, [{ type: 'was', change, operation: slot.operation, slot }]),
    after,
  );
}

function faultIn(
  book: OrderBook,
  slot: PlannedOperation,
  event: ProgressEvent,
  time: number,
): string | undefined {
  const [known, name] = [reportedOf(book, slot), nameOf(slot)];
  const isOnMachine = (event.machine ?? slot.machine) === slot.machine;
  if (event.type === 'overrun')
    return slot.start > time
      ? `${name} has not begun; amend its durations, or report that it has started`
      : undefined;
  if (event.type === 'started') {
    if (known?.start === time && !known.isInferred && isOnMachine)
      return `${name} is reported as started at minute ${time} already`;
    return (known?.end ?? Infinity) < time
      ? `${name} was reported as finished at minute ${known?.end}`
      : undefined;
  }
  if (known?.end !== undefined && known.extraMinutes === 0 && (event.time ?? known.end) === known.end)
    return `${name} is reported as finished at minute ${known.end} already; give a time to correct that`;
  return !known?.isInferred && (known?.start ?? -Infinity) > time
    ? `${name} was reported as started at minute ${known?.start}`
    : undefined;
}

function describe(event: ProgressEvent, slot: PlannedOperation): string {
  const name = capitalised(nameOf(slot));
  if (event.type === 'finished') return `${name} is finished: it ran on ${slot.machine} ${during(slot)}`;
  return event.type === 'started'
    ? `${name} started on ${slot.machine} at minute ${slot.start}, and runs until minute ${slot.end}`
    : `${name} takes ${event.minutes} minutes longer, until minute ${slot.end}`;
}

interface Progress {
  readonly change: string;
  readonly event: ProgressEvent;
  /** When it happened. */
  readonly time: number;
}

/** A person's word on one operation. It may correct the past. */
export function withProgress(
  { site, minute }: ChangeContext,
  book: OrderBook,
  slot: PlannedOperation,
  progress: Progress,
): Verdict {
  const { change, event, time } = progress;
  const held = heldOf(book, slot);
  const operation = routeOf(held.consignment.order, held.facts).find(
    ({ id }) => id === slot.operation,
  ) as Operation;
  const { machine = slot.machine } = event;
  const isAble =
    operation.durations.some((each) => each.machine === machine) &&
    book.machines.some(({ id }) => id === machine);
  if (machine !== slot.machine && !isAble)
    return { refused: `machine: ${nameOf(slot)} cannot be done on "${machine}"` };
  const earlier = slotsOf(book, held).filter((each) =>
    operation.after.some((link) => link.operation === each.operation),
  );
  const unbegun = event.type === 'overrun' ? undefined : earlier.find(({ start }) => start > time);
  const ignored = unbegun
    ? `${nameOf(unbegun)} comes before it, and had not begun by minute ${time}; report that one first`
    : faultIn(book, slot, event, time);
  if (ignored !== undefined) return { ignored };

  const report = new Report(book, change);
  const isAsPlanned = machine === slot.machine && hasBegun(held, slot, time);
  const duration = operation.durations.find((each) => each.machine === machine) ?? { machine, minutes: 0 };
  if (event.type === 'started') report.start(slot, earlier, machine, time);
  else if (event.type === 'overrun') {
    if (!hasBegun(held, slot, minute)) report.start(slot, earlier, slot.machine, slot.start);
    report.add(slot, { type: 'overrun', minutes: event.minutes });
  } else {
    if (!isAsPlanned)
      report.start(slot, earlier, machine, likelyStart(book, slot, duration, earlier, time), true);
    report.finish(slot, time);
  }
  const question = questionOn(book, report, slot);
  if (question !== undefined) return { ignored: question };
  const after = withPastCorrected(site, report.book, [...report.corrected.values()], minute);
  if (typeof after === 'string') return { ignored: explainClash(book, slot, after) };
  const now = after.plan.operations[book.plan.operations.indexOf(slot)] as PlannedOperation;
  const cause = `${nameOf(now)} takes ${minutesIn(runsOf(now))} minutes from minute ${now.start}`;
  const isOnPlan = now.machine === slot.machine && now.start === slot.start && now.end === slot.end;
  const isRelief = now.end < slot.end || now.machine !== slot.machine || report.corrected.size > 1;
  return {
    book: withFormerSlots(book, after, change),
    did: [describe(event, now), ...report.did],
    need: isOnPlan && report.corrected.size === 1 ? undefined : { cause, isRelief },
    until: now.end,
  };
}
