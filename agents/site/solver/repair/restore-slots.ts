import { NONE } from '../compiled/resource.ts';
import { EPSILON } from '../search/incumbent.ts';
import { Schedule } from '../search/schedule.ts';
import type { SearchContext } from '../search/search-context.ts';
import type { ReferencePlan } from '../timing/reference-plan.ts';

/** The mode on a step's old machine, if its order lets it start at its old minute and nothing has taken its place. */
function freeOldMode(schedule: Schedule, reference: ReferencePlan, step: number): number {
  const { model, start, end, next, firstOn } = schedule;
  const [machine, minute] = [reference.machine[step]!, reference.start[step]!];
  const mode = model.modeMachine.indexOf(machine, model.firstMode[step]);
  if (mode < 0 || mode >= model.firstMode[step + 1]! || schedule.readyFor(step, mode) > minute) return NONE;
  const ends = model.resources[machine]!.endFor(minute, model.modeMinutes[mode]!);
  for (let other = firstOn[machine]!; other !== NONE && start[other]! < ends; other = next[other]!)
    if (other !== step && end[other]! > minute && ends > minute) return NONE;
  return mode;
}

/**
 * Puts each step back on its old machine at its old start, where that is free and costs nothing. It works on the final
 * times, since timing a layout again may pick other times of the same cost. The given schedule is used up.
 */
export function restoreSlots(context: SearchContext, reference: ReferencePlan, schedule: Schedule): Schedule {
  const { model, budget } = context;
  let [best, trial] = [schedule, new Schedule(model)];
  const floors = new Float64Array(model.steps.length);
  const goesBack = (step: number, mode: number): boolean => {
    floors.set(best.start);
    floors[step] = reference.start[step]!;
    trial.layout.copy(best.layout);
    trial.layout.choose(step, mode);
    trial.layout.arrange(floors.slice());
    trial.startEarliest(floors);
    trial.price();
    trial.moved = reference.movesIn(trial);
    return trial.moved < best.moved && trial.cost <= best.cost + EPSILON && trial.lateness <= best.lateness;
  };
  for (let moved = Infinity; best.moved < moved && !budget.interrupted; ) {
    moved = best.moved;
    for (let step = 0; step < floors.length; step++) {
      if (best.layout.absent[step] || !reference.hasMoved(best, step)) continue;
      const mode = freeOldMode(best, reference, step);
      if (mode !== NONE && goesBack(step, mode)) [best, trial] = [trial, best];
    }
  }
  return best;
}
