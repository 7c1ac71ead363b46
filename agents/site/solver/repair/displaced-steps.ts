import type { Model } from '../compiled/model.ts';
import type { Schedule } from '../search/schedule.ts';

function missesItsTurn({ model, layout }: Schedule, step: number, planned: number): boolean {
  const resource = model.resources[layout.machine[step]!]!;
  const minutes = layout.minutes[step]!;
  const ready = Math.max(planned, model.modeReady[layout.mode[step]!]!);
  const start =
    minutes > 0 ? resource.startFor(resource.freeAt, 0, ready, minutes, model.resumable[step]!) : ready;
  return start > planned;
}

const mayStepAside = ({ steps, latestStart }: Model, step: number): boolean =>
  latestStart[step] === Infinity && steps[step]!.pastRuns.length === 0;

/**
 * The steps that could not keep their planned starts even with the machines to themselves, and those that follow them
 * in their orders. If these step aside into gaps, nothing else need move, whereas pushing them back delays all behind.
 */
export function displacedSteps(schedule: Schedule, starts: Float64Array): number[] {
  const { model, layout } = schedule;
  const { first, step: earlier } = model.before;
  const displaced = new Set<number>();
  for (let step = 0; step < starts.length; step++) {
    if (layout.absent[step] || !mayStepAside(model, step)) continue;
    let isDisplaced = missesItsTurn(schedule, step, starts[step]!);
    for (let link = first[step]!; link < first[step + 1]!; link++)
      isDisplaced ||= displaced.has(earlier[link]!);
    if (isDisplaced) displaced.add(step);
  }
  return [...displaced];
}
