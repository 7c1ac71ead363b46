import { ChangeTrail, type Revision, type TakenEvent } from '@parley/department';
import type { Observation } from '@parley/protocol';
import type { Arrival, Closure, Slot, TerminalProblem } from '../../model/index.ts';
import { dataSince, terminalKeyOf } from '../amend/data-parts.ts';
import type { ArrivalEvent, TerminalEvent } from '../events.ts';
import type { TerminalReport } from '../report.ts';
import type { TerminalData } from '../terminal.ts';

/** An event in force, with the arrivals that it is about. */
type Entry = TakenEvent<TerminalEvent> & { arrivals: Arrival[] };

const isOneCall = (one: Arrival, other: Arrival): boolean =>
  one.time === other.time &&
  one.vehicle === other.vehicle &&
  (one.vehicle !== undefined || one.destination === other.destination);

const isSlot = (one: Slot, other: Partial<Slot>): boolean =>
  one.time === other.time && one.destination === other.destination;

const isOfArrivals = (event: TerminalEvent): event is ArrivalEvent =>
  event.type === 'delay' ||
  event.type === 'correction' ||
  (event.type === 'cancel' && event.destination === undefined);

const closureOf = (event: TerminalEvent): Closure[] =>
  event.type === 'cancel' && event.destination !== undefined
    ? [
        {
          destination: event.destination,
          start: event.time ?? 0,
          end: (event.time ?? 0) + (event.minutes ?? 1),
        },
      ]
    : [];

const closes = (event: TerminalEvent, { destination, time }: Slot): boolean =>
  closureOf(event).some((each) => each.destination === destination && each.start <= time && time < each.end);

/** The auditor's own record of what one terminal has been told, over the whole run. */
export class KnownDemand {
  /** Of the last change that may have corrected what had left, and of the last that may have moved frozen departures. */
  correctedAt: number | undefined;
  unfrozenAt: number | undefined;
  revisedAt = -1;
  readonly #trail: ChangeTrail<TerminalData, TerminalEvent>;
  #data: TerminalProblem;
  #entries: Entry[] = [];
  readonly #earlier: (TerminalProblem & { until: number })[] = [];
  /** The minute from which each pin has held, if that is not the start. */
  readonly #pinnedSince = new Map<string, number>();

  constructor(data: TerminalData) {
    this.#trail = new ChangeTrail(dataSince(data, 0), terminalKeyOf);
    this.#data = this.#trail.data.problem;
  }

  follow({ changes, minute }: Observation, report: TerminalReport): void {
    for (const change of changes) {
      const revise = 'revise' in change && {
        ...change.revise,
        data: dataSince(change.revise.data as TerminalData, 0),
      };
      const outcome = this.#trail.follow({ ...change, ...(revise && { revise }) }, minute);
      const pins = this.#pins();
      if (outcome.type === 'revised') this.#revise(outcome, minute, report.openFrom);
      if (outcome.type === 'undone') this.#entries = this.#entries.filter(({ id }) => id !== outcome.id);
      if (outcome.type === 'taken') this.#take(outcome, report);
      for (const pin of this.#pins().filter((each) => !pins.some((old) => isSlot(each, old))))
        this.#pinnedSince.set(`${pin.time} ${pin.destination}`, minute);
      if ('cause' in outcome) continue;
      const type = 'event' in change ? (change.event as TerminalEvent).type : outcome.type;
      if (!['delay', 'correction', 'surge', 'blockage'].includes(type) || 'undo' in change)
        this.unfrozenAt = minute;
      if (outcome.type !== 'revised' && !['surge', 'blockage', 'pin', 'unpin'].includes(type))
        this.correctedAt = minute;
    }
  }

  /** What would arrive from a terminal at that minute arrives at this one. */
  pastBlockages(from: string, due: number): number {
    let time = due;
    for (const { event, minute } of this.#entries)
      if (event.type === 'blockage' && event.from === from && minute <= time && time < minute + event.minutes)
        time = minute + event.minutes;
    return time;
  }

  /** Without what other terminals send and lend. */
  problem(): TerminalProblem {
    const lines = [this.#data, ...this.#earlier.toReversed()].flatMap(({ destinations }) => destinations);
    const surges = this.#entries.flatMap(({ event, minute }) =>
      event.type === 'surge' ? { ...event, time: event.time ?? Math.max(0, minute) } : [],
    );
    const own = this.#data.arrivals.map((arrival) => ({ ...arrival, time: this.#timeOf(arrival) }));
    const holds = ({ time, destination }: Slot) =>
      time < this.#data.horizon && time >= (this.#pinnedSince.get(`${time} ${destination}`) ?? 0);
    return {
      ...this.#data,
      earlierTerms: this.#earlier,
      destinations: lines.filter((line, place) => lines.findIndex(({ id }) => id === line.id) === place),
      arrivals: [...own.filter(({ time }) => time < Infinity), ...surges],
      pins: this.#pins().filter(holds),
      closures: this.#entries.flatMap(({ event }) => closureOf(event)),
    };
  }

  #pins(): Slot[] {
    let pins = [...this.#data.pins];
    for (const { event } of this.#entries) {
      if (event.type === 'pin') pins.push(event);
      if (event.type === 'unpin') pins = pins.filter((pin) => !isSlot(pin, event));
    }
    return pins.filter((pin) => !this.#entries.some(({ event }) => closes(event, pin)));
  }

  #timeOf(arrival: Arrival): number {
    let { time } = arrival;
    for (const { event, arrivals } of this.#entries) {
      if (!arrivals.some((each) => isOneCall(each, arrival))) continue;
      if (event.type === 'cancel') return Infinity;
      if (event.type === 'delay') time += event.minutes;
      if (event.type === 'correction') time = arrival.time + event.minutes;
    }
    return time;
  }

  /** Of a vehicle that calls several times and is named alone. */
  #nearest(
    named: readonly Arrival[],
    { event, minute }: TakenEvent<TerminalEvent>,
    { nights }: TerminalReport,
  ) {
    const dayOf = (time: number) => nights.filter(({ start, end }) => time >= (start + end) / 2).length;
    const distanceOf = ({ time }: Arrival) => Math.abs(dayOf(time) - dayOf(minute) - 0.25);
    const ofDay = named.filter((each) => distanceOf(each) === Math.min(...named.map(distanceOf)));
    const late = ofDay.filter((each) => this.#timeOf(each) > each.time);
    const meant = event.type === 'correction' && late.length > 0 ? late : ofDay;
    const coming = meant.filter((each) => this.#timeOf(each) >= minute);
    return coming.length > 0
      ? coming
      : meant.filter(({ time }) => meant.every((other) => other.time <= time));
  }

  #take(taken: TakenEvent<TerminalEvent>, report: TerminalReport): void {
    const { event, minute } = taken;
    let arrivals: Arrival[] = [];
    if (isOfArrivals(event)) {
      const named = this.#data.arrivals.filter(
        ({ vehicle, time }) =>
          time >= report.openFrom && vehicle === (event.vehicle ?? vehicle) && time === (event.time ?? time),
      );
      arrivals = event.time === undefined ? this.#nearest(named, taken, report) : named;
    }
    const entry = { ...taken, arrivals: arrivals.filter((each) => this.#timeOf(each) < Infinity) };
    this.#entries.splice(this.#entries.findLastIndex((each) => each.minute <= minute) + 1, 0, entry);
  }

  #revise({ after: { problem }, isUndone }: Revision<TerminalData>, minute: number, openFrom: number): void {
    const was = this.#data;
    const isIn = (arrival: Arrival, { arrivals }: TerminalProblem) =>
      arrivals.some((each) => isOneCall(each, arrival));
    for (const entry of this.#entries)
      entry.arrivals = entry.arrivals.flatMap((old) => {
        const heirs = problem.arrivals.filter((each) => each.time === old.time && !isIn(each, was));
        return isIn(old, was) && !isIn(old, problem) && heirs.length > 0 ? heirs : old;
      });
    const added = problem.pins.filter((pin) => !isUndone && !was.pins.some((old) => isSlot(pin, old)));
    this.#entries = this.#entries.filter(
      ({ event }) =>
        !added.some(
          (pin) =>
            (event.type === 'unpin' && isSlot(pin, event)) || (pin.time >= minute && closes(event, pin)),
        ),
    );
    const spliced = <Item extends Slot>(old: readonly Item[], fresh: readonly Item[]) => [
      ...old.filter(({ time }) => time < openFrom),
      ...fresh.filter(({ time }) => time >= openFrom),
    ];
    this.#earlier.push({ ...was, until: minute });
    this.#data = {
      ...problem,
      arrivals: spliced(was.arrivals, problem.arrivals),
      pins: spliced(was.pins, problem.pins),
    };
    [this.revisedAt, this.unfrozenAt] = [minute, minute];
  }
}
