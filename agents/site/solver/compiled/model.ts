import { mean } from 'd3-array';
import { lastEndOf } from '../../model/index.ts';
import { WorkingTime } from '../../model/machine/working-time.ts';
import type { Machine, ShopProblem } from '../../model/problem.ts';
import { TransportTimes } from '../../model/transport.ts';
import { type Links, precedencesOf } from './links.ts';
import { offsetsOf } from './ragged.ts';
import type { Station } from './station.ts';
import { stationsOf } from './stations-of.ts';
import { type Progress, progressOf, type Settled, type Situation, type Step } from './steps.ts';
import { Tariff } from './tariff.ts';
import { pinnedStartOf, waysOf } from './ways.ts';

const lastSettledEnd = (settled: Iterable<Settled>): number =>
  lastEndOf(Array.from(settled, ({ planned }) => planned));

/** A machine that never works is planned as if it always did, and the evaluation names the fault. */
function workingTimeOf(machine: Machine): WorkingTime {
  const time = new WorkingTime(machine);
  return time.canEverDo({ minutes: 1, resumable: true })
    ? time
    : new WorkingTime({ ...machine, calendar: undefined });
}

/**
 * What is left to plan, in flat arrays. Steps are numbered order by order, predecessors first. A step's
 * alternative machines are its ways, numbered from `firstWay[step]` up to `firstWay[step + 1]`.
 */
export class Model {
  readonly isMakespan: boolean;
  /** Those with something left to plan. */
  readonly orders: readonly Progress[];
  readonly steps: readonly Step[];
  readonly settled: readonly Settled[];
  readonly stations: readonly Station[];
  readonly transport: TransportTimes;
  readonly tariff: Tariff;
  readonly before: Links;
  readonly after: Links;
  /** By order. */
  readonly firstStep: Int32Array;
  readonly settledEnd: Float64Array;
  readonly settledMakespan: number;
  /** By step. */
  readonly orderOf: Int32Array;
  readonly resumable: boolean[];
  readonly latestStart: Float64Array;
  readonly latestEnd: Float64Array;
  readonly firstWay: Int32Array;
  /** By way. */
  readonly wayMachine: Int32Array;
  readonly wayMinutes: Float64Array;
  readonly wayReady: Float64Array;
  readonly wayLatestEnd: Float64Array;
  readonly hasHardLimits: boolean;
  readonly usualMinutes: number;

  constructor(
    readonly problem: ShopProblem,
    situation: Situation,
  ) {
    const { machines, objective } = problem;
    const { fromMinute = 0, scope } = situation;
    const placeOf = new Map(machines.map(({ id }, place) => [id, place]));
    const times = machines.map(workingTimeOf);
    const timeOf = (machine: string) => times[placeOf.get(machine)!]!;
    const all = progressOf(problem, situation, timeOf);
    this.isMakespan = objective === 'makespan';
    this.orders = all.filter(({ steps }) => steps.length > 0);
    this.steps = this.orders.flatMap(({ steps }) => steps);
    this.settled = all.flatMap(({ settled }) => [...settled.values()]);
    this.stations = stationsOf(machines, timeOf, { steps: this.steps, settled: this.settled, fromMinute });
    this.transport = new TransportTimes(problem);
    this.tariff = new Tariff(objective, this.orders);
    ({ before: this.before, after: this.after } = precedencesOf(this.orders));
    this.firstStep = offsetsOf(this.orders.map(({ steps }) => steps));
    this.settledEnd = Float64Array.from(this.orders, ({ settled }) => lastSettledEnd(settled.values()));
    this.settledMakespan = lastSettledEnd(this.settled);
    this.orderOf = Int32Array.from(this.orders.flatMap(({ steps }, order) => steps.map(() => order)));

    const inScope = scope && new Set(scope.machines);
    const plant = { placeOf, timeOf, transport: this.transport, fromMinute, inScope };
    const options = this.orders.flatMap((order) => order.steps.map((step) => waysOf(step, order, plant)));
    const ways = options.flatMap((each) => each.ways);
    this.firstWay = offsetsOf(options.map((each) => each.ways));
    this.wayMachine = Int32Array.from(ways, ({ machine }) => machine);
    this.wayMinutes = Float64Array.from(ways, ({ minutes }) => minutes);
    this.wayReady = Float64Array.from(ways, ({ ready }) => ready);
    this.resumable = this.steps.map(
      ({ operation, pastRuns }, step) => operation.resumable || pastRuns.length > 0 || !options[step]!.fits,
    );
    this.latestStart = Float64Array.from(this.steps, (step) => pinnedStartOf(step) ?? Infinity);
    this.wayLatestEnd = Float64Array.from(ways, ({ latestEnd }) => latestEnd);
    this.latestEnd = Float64Array.from(options, (each) =>
      Math.max(...each.ways.map(({ latestEnd }) => latestEnd)),
    );
    this.hasHardLimits =
      scope !== undefined || this.latestStart.some(Number.isFinite) || this.latestEnd.some(Number.isFinite);
    this.usualMinutes = Math.max(1, mean(this.wayMinutes) ?? 0);
  }

  isLast(step: number): boolean {
    return this.after.first[step] === this.after.first[step + 1];
  }

  wayCount(step: number): number {
    return this.firstWay[step + 1]! - this.firstWay[step]!;
  }

  stepsOf(order: number): number[] {
    return this.orders[order]!.steps.map((_, place) => this.firstStep[order]! + place);
  }
}
