import type { Arrival, ByMinute, TerminalPlan, TerminalProblem } from '../../model/problem.ts';
import { bestTimes, type Prices, type Window } from './best-times.ts';
import type { CostModel, Line, SearchBias, Service } from './line.ts';
import { costModelOf, costOf, demandOf, faresOf, lineOf } from './line.ts';
import { Usage } from './usage.ts';

const NANOSECONDS_PER_STEP = 35;
const NANOSECONDS_PER_DEPARTURE = 60;
const NANOSECONDS_PER_CHANGE = 2500;

const NO_SERVICE: Service = { times: [], loads: [] };

interface Entry {
  readonly line: Line;
  readonly service: Service;
  readonly cost: number;
}

const countBefore = ({ times }: Service, minute: number): number =>
  times.findLastIndex((time) => time < minute) + 1;

const emptyAt = (times: readonly number[]): Service => ({ times, loads: times.map(() => 0) });

const joined = (one: Service, next: Service, last: Service): Service => ({
  times: one.times.concat(next.times, last.times),
  loads: one.loads.concat(next.loads, last.loads),
});

const shifted = ({ from, until, force, ban }: Window, by: number): Window => ({
  from: from + by,
  until: until + by,
  force: force === undefined ? undefined : force + by,
  ban: ban && { from: ban.from + by, until: ban.until + by },
});

/** A timetable that is being worked on, line by line. Lines go by their place among the problem's destinations. */
export class Draft {
  readonly model: CostModel;
  readonly usage: Usage;
  readonly fromMinute: number;
  /** The measure of its effort so far. */
  nanoseconds = 0;
  readonly #entries: Entry[];

  /** Departures keep their times from `start`, and pins are added. Those that have not left take all who fit. */
  constructor(problem: TerminalProblem, start: TerminalPlan = { departures: [] }, bias: SearchBias = {}) {
    this.model = costModelOf(problem);
    this.usage = new Usage(problem);
    this.fromMinute = Math.max(this.model.since, bias.fromMinute ?? 0);
    this.#entries = problem.destinations.map((each) => ({
      line: lineOf(this.model, each, bias),
      service: NO_SERVICE,
      cost: 0,
    }));
    for (const [place, { line }] of this.#entries.entries()) {
      const loads = new Map<number, number>();
      for (const { destination, time } of problem.pins)
        if (destination === line.id && time >= this.fromMinute) loads.set(time, 0);
      for (const { destination, time, passengers } of start.departures)
        if (destination === line.id) loads.set(time, passengers);
      const times = [...loads.keys()].sort((one, other) => one - other);
      this.#put(place, line, { times, loads: times.map((time) => loads.get(time)!) });
    }
    this.reboard();
  }

  /** With all that steers the search, and penalties for broken rules. */
  get cost(): number {
    return this.#entries.reduce((sum, { cost }) => sum + cost, this.model.penalty * this.usage.excess);
  }

  get lines(): Line[] {
    return this.#entries.map(({ line }) => line);
  }

  placeOf(destination: string): number {
    return this.#entries.findIndex(({ line }) => line.id === destination);
  }

  line(place: number): Line {
    return this.#entries[place]!.line;
  }

  service(place: number): Service {
    return this.#entries[place]!.service;
  }

  plan(): TerminalPlan {
    const departures = this.#entries.flatMap(({ line, service }) =>
      service.times.map((time, each) => ({ destination: line.id, time, passengers: service.loads[each]! })),
    );
    return { departures: departures.sort((one, other) => one.time - other.time) };
  }

  /** Returns the way back to the present state. */
  save(): () => void {
    const saved = [...this.#entries];
    return () => {
      for (const [place, entry] of saved.entries())
        if (this.#entries[place] !== entry) this.#enter(place, entry);
    };
  }

  setArrivals(place: number, arrivals: readonly Omit<Arrival, 'destination'>[]): void {
    const line = { ...this.line(place), ...demandOf(this.model, arrivals) };
    this.#board(place, line, this.service(place).times, this.fromMinute);
  }

  setFares(place: number, perPassenger: ByMinute): void {
    const line = { ...this.line(place), fare: faresOf(this.model, perPassenger) };
    this.#put(place, line, this.service(place));
  }

  /** Replaces the departures in a window. */
  setTimes(place: number, window: Window, times: readonly number[]): void {
    const { from, earlier, later } = this.#split(place, window);
    this.#board(place, this.line(place), [...earlier.times, ...times, ...later.times], from);
  }

  reboard(): void {
    for (const [place, { line, service }] of this.#entries.entries())
      this.#board(place, line, service.times, this.fromMinute);
  }

  /** Frees what a line uses in a window, but for the vehicles of its pins. The cost means nothing until it is retimed there. */
  clear(place: number, window: Window): void {
    const { earlier, pinned, later } = this.#split(place, window);
    const service = joined(earlier, emptyAt(pinned), later);
    this.#enter(place, { line: this.line(place), service, cost: 0 });
  }

  /** Gives a line its best departures in a window, within what the other lines leave. */
  retime(place: number, window: Window, prices?: Prices): void {
    const { from, until, earlier, pinned, later } = this.#split(place, window);
    const line = this.line(place);
    const { usage } = this;
    const { since } = this.model;
    const open = shifted({ ...window, from, until }, -since);
    const staying = later.times.map((time) => time - since);
    const outside = joined(earlier, emptyAt(pinned), emptyAt(later.times));
    const served = earlier.loads.reduce((sum, load) => sum + load, 0);
    for (const tracksFleet of [false, true]) {
      this.#enter(place, { line, service: outside, cost: 0 });
      const { excess } = usage;
      const subproblem = { line, window: open, served, later: staying, usage, prices, tracksFleet };
      const { times, steps } = bestTimes(this.model, subproblem);
      this.nanoseconds += NANOSECONDS_PER_STEP * steps;
      const found = times.map((time) => time + since);
      this.#board(place, line, [...earlier.times, ...found, ...later.times], from);
      if (usage.excess <= excess) return;
    }
  }

  #split(place: number, window: Window) {
    const service = this.service(place);
    const from = Math.max(this.fromMinute, window.from);
    const until = Math.max(from, Math.min(this.model.problem.horizon, window.until));
    const part = (start: number, end?: number): Service => ({
      times: service.times.slice(start, end),
      loads: service.loads.slice(start, end),
    });
    return {
      from,
      until,
      pinned: service.times.filter(
        (time) => time >= from && time < until && this.line(place).isPinned[time - this.model.since] === 1,
      ),
      earlier: part(0, countBefore(service, from)),
      later: part(countBefore(service, until)),
    };
  }

  /** From minute `from` on, each departure takes all who are ready and fit. */
  #board(place: number, line: Line, times: readonly number[], from: number): void {
    const was = this.service(place);
    let [served, old] = [0, 0];
    const loads = times.map((time) => {
      while (old < was.times.length && was.times[old]! < time) old += 1;
      const had = old < was.times.length && was.times[old] === time ? was.loads[old]! : 0;
      const minute = time - this.model.since;
      const places = Math.min(line.seats[minute]!, this.usage.room[minute]! + had);
      const load = time < from ? had : Math.max(0, Math.min(line.ready[minute]! - served, places));
      served += load;
      return load;
    });
    this.#put(place, line, { times, loads });
  }

  #put(place: number, line: Line, service: Service): void {
    this.nanoseconds += NANOSECONDS_PER_DEPARTURE * service.times.length;
    this.#enter(place, { line, service, cost: costOf(this.model, line, service) });
  }

  #enter(place: number, entry: Entry): void {
    this.nanoseconds += NANOSECONDS_PER_CHANGE;
    this.usage.replace(this.service(place), entry.service, entry.line.roundTrip);
    this.#entries[place] = entry;
  }
}
