import type { Operation, Order, ShopPlan, ShopProblem, Target } from '../../agents/site/model/index.ts';
import { sum } from '../support/figures.ts';
import { affine, type Formulation, Model, type Term, UNLIMITED } from './model.ts';
import { refuse } from './refuse.ts';
import { SEARCHES } from './searches.ts';

interface Task {
  readonly order: string;
  readonly operation: Operation;
  readonly start: number;
  readonly end: number;
  /** `chosen` is left out where there is no choice. */
  readonly options: readonly { machine: string; interval: number; chosen?: number }[];
}

const SCALES = [1, 10, 100, 1000, 10_000];

/** CP-SAT counts in whole numbers. */
function scaleFor(targets: readonly Target[]): number {
  const weights = targets.flatMap(({ earlinessCost, tardinessCost }) => [earlinessCost, tardinessCost]);
  const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-9;
  const scale = SCALES.find((each) => weights.every((weight) => isWhole(weight * each)));
  refuse({ 'weights with over four decimals': scale === undefined });
  return scale ?? 1;
}

function addTask(model: Model, order: string, operation: Operation, horizon: number): Task {
  const { id: _id, after: _after, endTargets: _endTargets, durations, ...others } = operation;
  refuse({ ...others, deadline: others.deadline !== undefined });
  refuse({ 'operations of no length': durations.some(({ minutes }) => minutes === 0) });
  const [start, end] = [model.integer(0, horizon), model.integer(0, horizon)];
  const size = model.among(durations.map(({ minutes }) => minutes));
  const whole = model.interval(affine(start), affine(size), affine(end));
  const options = durations.map(({ machine, minutes }): Task['options'][number] => {
    if (durations.length === 1) return { machine, interval: whole };
    const chosen = model.boolean();
    model.between(minutes, [[size, 1]], minutes, [chosen]);
    const length = affine(undefined, minutes);
    return {
      machine,
      chosen,
      interval: model.interval(affine(start), length, affine(start, minutes), [chosen]),
    };
  });
  const choices = options.flatMap(({ chosen }) => chosen ?? []);
  if (choices.length > 0) model.require('exactlyOne', choices);
  return { order, operation, start, end, options };
}

const difference = (later: number, earlier: number): Term[] => [
  [later, 1],
  [earlier, -1],
];

function addOrder(model: Model, order: Order, horizon: number): Task[] {
  const { id, operations, release, due, deadline, rejectionCost } = order;
  refuse({
    release,
    'due dates, deadlines or prices of orders': (due ?? deadline ?? rejectionCost) !== undefined,
  });
  const tasks = operations.map((operation) => addTask(model, id, operation, horizon));
  for (const { operation, start } of tasks) {
    for (const { operation: before, lag } of operation.after) {
      refuse({ lag });
      const earlier = tasks.find((task) => task.operation.id === before);
      if (earlier) model.between(0, difference(start, earlier.end), UNLIMITED);
    }
  }
  return tasks;
}

function chargeMakespan(model: Model, tasks: readonly Task[], horizon: number): void {
  const makespan = model.integer(0, horizon);
  for (const { end } of tasks) model.between(0, difference(makespan, end), UNLIMITED);
  model.charge(makespan, 1);
}

function chargeTargets(model: Model, { operation, end }: Task, horizon: number, scale: number): void {
  for (const { at, earlinessCost, tardinessCost } of operation.endTargets) {
    const [early, late] = [model.integer(0, at), model.integer(0, horizon)];
    model.between(at, [...difference(end, late), [early, 1]], at);
    model.charge(early, Math.round(earlinessCost * scale));
    model.charge(late, Math.round(tardinessCost * scale));
  }
}

/** Job shops, flexible or not, for makespan or for each operation's earliness and tardiness. */
export function shopModel({ objective, machines, orders, ...others }: ShopProblem): Formulation<ShopPlan> {
  refuse({ ...others, 'the sum of ends': objective === 'completion' });
  for (const { id: _, ...features } of machines) refuse(features);
  const operations = orders.flatMap((order) => order.operations);
  const targets = operations.flatMap(({ endTargets }) => endTargets);
  // No best plan leaves every machine idle after the last due date.
  const horizon =
    Math.max(0, ...targets.map(({ at }) => at)) +
    sum(operations.map(({ durations }) => Math.max(...durations.map(({ minutes }) => minutes))));
  const model = new Model();
  const tasks = orders.flatMap((order) => addOrder(model, order, horizon));
  const options = tasks.flatMap((task) => task.options);
  for (const { id } of machines)
    model.noOverlap(options.flatMap(({ machine, interval }) => (machine === id ? interval : [])));
  const scale = objective === 'makespan' ? 1 : scaleFor(targets);
  if (objective === 'makespan') chargeMakespan(model, tasks, horizon);
  else for (const task of tasks) chargeTargets(model, task, horizon, scale);
  return {
    proto: model.toProto(scale),
    searches:
      objective === 'makespan' ? [SEARCHES.noLp, SEARCHES.quickRestart] : [SEARCHES.core, SEARCHES.maxLp],
    planOf: (solved) => ({
      operations: tasks.map(({ order, operation, start, end, options }) => ({
        order,
        operation: operation.id,
        machine: options.find(({ chosen }) => chosen === undefined || solved(chosen))?.machine ?? '',
        start: solved(start),
        end: solved(end),
      })),
    }),
  };
}
