import { lastEndOf, type Order, type PlannedOperation, type ShopProblem } from '../../model/index.ts';
import { pushBack } from '../push-back.ts';
import type { Job } from './one-machine/job.ts';
import { estimateUnseen, rollOneMachine } from './one-machine/roll-one-machine.ts';
import { type Outlined, partOf, type RollOptions, type Zones } from './zones.ts';

/** The order as the paper has it: one operation on that machine, with a release and nothing else. */
function jobOf({ id, release, deadline, rejectionCost, operations }: Order, machine: string): Job | [] {
  const [operation, ...more] = operations;
  const [duration, ...others] = operation?.durations ?? [];
  if (!operation || more.length + others.length > 0) return [];
  if (duration?.machine !== machine || duration.minutes === 0) return [];
  if ((deadline ?? rejectionCost ?? operation.deadline ?? operation.pin?.start) !== undefined) return [];
  return { id, release: Math.max(release, operation.release ?? 0), minutes: duration.minutes };
}

/** The paper's own method. Null unless the problem is the paper's: total completion time on one plain machine. */
export function outlineOneMachine(problem: ShopProblem, zones: Zones, options: RollOptions): Outlined | null {
  const { decided, open } = zones;
  const { fromMinute, ordersGone, ordersInAll } = options;
  const machine = problem.machines.find(({ id }) => id === open[0]?.operations[0]?.durations[0]?.machine);
  if (problem.objective !== 'completion' || !machine) return null;
  const jobs = open.flatMap((order) => jobOf(order, machine.id));
  const start = partOf(options.start, decided);
  const firm = pushBack({ ...problem, orders: decided }, { start, fromMinute });
  const ownWork = firm.operations.filter((each) => each.machine === machine.id);
  const freeAt = lastEndOf(ownWork, fromMinute);
  const isPlain =
    !machine.calendar &&
    machine.setups.length + machine.otherSetupMinutes === 0 &&
    machine.downtime.every(({ end }) => end <= freeAt);
  if (!isPlain || jobs.length < open.length) return null;

  const byId = new Map(jobs.map((job) => [job.id, job]));
  const carried = options.carried.flatMap((id) => byId.get(id) ?? []);
  const others = jobs.filter((job) => !carried.includes(job));
  const seen = ordersGone + decided.length + open.length;
  const unseen =
    ordersInAll === undefined ? estimateUnseen(jobs, fromMinute) : Math.max(0, ordersInAll - seen);
  const { window, rest } = rollOneMachine({ freeAt, carried, others, unseen, window: options.window });
  const operationIds = new Map(open.map(({ id, operations }) => [id, operations[0]!.id]));
  let end = freeAt;
  const operations = [...window, ...rest].map(({ id, release, minutes }): PlannedOperation => {
    const start = Math.max(end, release);
    end = start + minutes;
    return { order: id, operation: operationIds.get(id)!, machine: machine.id, start, end };
  });
  return {
    plan: { operations: [...firm.operations, ...operations] },
    window: operations.slice(0, window.length),
  };
}
