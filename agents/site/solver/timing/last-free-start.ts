import { freeUntil } from '../compiled/cost-model.ts';
import { NONE } from '../compiled/resource.ts';
import type { Schedule } from '../search/schedule.ts';

/**
 * The last start that raises no cost of the step's own, and delays no successor beyond its entry in `starts`.
 * `orderEnd` is the minute up to which its order may end for free.
 */
export function lastFreeStart(
  schedule: Schedule,
  step: number,
  starts: Float64Array,
  orderEnd: number,
): number {
  const { model, layout, start, end } = schedule;
  const { after, costs, transport } = model;
  const machine = layout.machine[step]!;
  const minutes = layout.minutes[step]!;
  const resource = model.resources[machine]!;
  const next = schedule.next[step]!;
  const latestStart = Math.min(model.latestStart[step]!, freeUntil(costs.startTargets[step]!, start[step]!));
  const freeEnd = freeUntil(costs.endTargets[step]!, end[step]!);
  let latestEnd = Math.min(orderEnd, schedule.latestEndOf(step), freeEnd);
  if (next !== NONE)
    latestEnd = Math.min(latestEnd, resource.lastEndBefore(starts[next]!, schedule.setup[next]!));
  for (let link = after.first[step]!; link < after.first[step + 1]!; link++) {
    const later = after.step[link]!;
    if (layout.absent[later]) continue;
    const journey = transport.between(machine, layout.machine[later]!);
    latestEnd = Math.min(latestEnd, starts[later]! - after.lag[link]! - journey);
  }
  if (latestEnd <= end[step]! || latestStart <= start[step]!) return start[step]!;
  if (minutes === 0 || latestEnd === Infinity) return Math.min(latestStart, latestEnd);
  const last = resource.lastStartFor(latestStart, latestEnd, minutes, model.resumable[step]!);
  return Math.max(start[step]!, last);
}
