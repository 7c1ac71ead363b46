import { mean } from 'd3-array';
import { lastEndOf, type Machine, type ShopProblem } from '../../model/index.ts';
import { WorkingTime } from '../../model/machine/working-time.ts';
import { TransportTimes } from '../../model/transport.ts';
import { CostModel } from './cost-model.ts';
import { type Links, precedencesOf } from './links.ts';
import { modesOf, pinnedStartOf } from './modes.ts';
import { offsetsOf } from './ragged.ts';
import type { Resource } from './resource.ts';
import { resourcesOf } from './resources-of.ts';
import { type Progress, progressOf, type Settled, type Situation, type Step } from './steps.ts';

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
 * alternative machines are its modes, numbered from `firstMode[step]` up to `firstMode[step + 1]`.
 */
export class Model {
  readonly isMakespan: boolean;
  /** Those with something left to plan. */
  readonly orders: readonly Progress[];
  readonly steps: readonly Step[];
  readonly settled: readonly Settled[];
  readonly resources: readonly Resource[];
  readonly transport: TransportTimes;
  readonly costs: CostModel;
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
  readonly firstMode: Int32Array;
  /** By mode. */
  readonly modeMachine: Int32Array;
  readonly modeMinutes: Float64Array;
  readonly modeReady: Float64Array;
  readonly modeLatestEnd: Float64Array;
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
    this.resources = resourcesOf(machines, timeOf, { steps: this.steps, settled: this.settled, fromMinute });
    this.transport = new TransportTimes(problem);
    this.costs = new CostModel(objective, this.orders);
    ({ before: this.before, after: this.after } = precedencesOf(this.orders));
    this.firstStep = offsetsOf(this.orders.map(({ steps }) => steps));
    this.settledEnd = Float64Array.from(this.orders, ({ settled }) => lastSettledEnd(settled.values()));
    this.settledMakespan = lastSettledEnd(this.settled);
    this.orderOf = Int32Array.from(this.orders.flatMap(({ steps }, order) => steps.map(() => order)));

    const inScope = scope && new Set(scope.machines);
    const shop = { placeOf, timeOf, transport: this.transport, fromMinute, inScope };
    const options = this.orders.flatMap((order) => order.steps.map((step) => modesOf(step, order, shop)));
    const modes = options.flatMap((each) => each.modes);
    this.firstMode = offsetsOf(options.map((each) => each.modes));
    this.modeMachine = Int32Array.from(modes, ({ machine }) => machine);
    this.modeMinutes = Float64Array.from(modes, ({ minutes }) => minutes);
    this.modeReady = Float64Array.from(modes, ({ ready }) => ready);
    this.resumable = this.steps.map(
      ({ operation, pastRuns }, step) => operation.resumable || pastRuns.length > 0 || !options[step]!.fits,
    );
    this.latestStart = Float64Array.from(this.steps, (step) => pinnedStartOf(step) ?? Infinity);
    this.modeLatestEnd = Float64Array.from(modes, ({ latestEnd }) => latestEnd);
    this.latestEnd = Float64Array.from(options, (each) =>
      Math.max(...each.modes.map(({ latestEnd }) => latestEnd)),
    );
    this.hasHardLimits =
      scope !== undefined || this.latestStart.some(Number.isFinite) || this.latestEnd.some(Number.isFinite);
    this.usualMinutes = Math.max(1, mean(this.modeMinutes) ?? 0);
  }

  isLast(step: number): boolean {
    return this.after.first[step] === this.after.first[step + 1];
  }

  modeCount(step: number): number {
    return this.firstMode[step + 1]! - this.firstMode[step]!;
  }

  stepsOf(order: number): number[] {
    return this.orders[order]!.steps.map((_, place) => this.firstStep[order]! + place);
  }
}
