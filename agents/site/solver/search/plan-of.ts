import { spanOf } from '../../model/machine/runs.ts';
import type { PlannedOperation, ShopPlan } from '../../model/problem.ts';
import type { Schedule } from './schedule.ts';

function plannedOf({ model, layout, start, end }: Schedule, step: number): PlannedOperation {
  const { order, operation, pastRuns } = model.steps[step]!;
  const [machine, minutes] = [layout.machine[step]!, layout.minutes[step]!];
  const { hours } = model.resources[machine]!;
  const { id } = model.problem.machines[machine]!;
  const period = { start: start[step]!, end: end[step]! };
  const whole = {
    order: order.id,
    operation: operation.id,
    machine: id,
    start: period.start,
    end: period.end,
  };
  if (pastRuns.length === 0 && period.end - period.start === minutes) return whole;
  const tick = hours?.tickAt(period.start) ?? 0;
  const runs = hours && minutes > 0 ? hours.periods(tick, tick + minutes) : [period];
  return { ...whole, ...spanOf([...pastRuns, ...runs]) };
}

/** The whole plan, the past included, in start order. */
export function planOf(schedule: Schedule): ShopPlan {
  const { model, layout } = schedule;
  const operations = [
    ...model.settled.map(({ planned }) => planned),
    ...model.steps.flatMap((_, step) => (layout.absent[step] ? [] : [plannedOf(schedule, step)])),
  ].sort((one, other) => one.start - other.start);
  const rejected = model.orders
    .filter((_, order) => layout.absent[model.firstStep[order]!])
    .map(({ order }) => order.id);
  return { operations, ...(rejected.length > 0 && { rejected }) };
}
