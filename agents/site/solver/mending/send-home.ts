import { NONE } from '../compiled/station.ts';
import { DUST } from '../search/incumbent.ts';
import { Schedule } from '../search/schedule.ts';
import type { Workshop } from '../search/workshop.ts';
import type { Home } from '../timing/home.ts';

/** The way to a step's old machine, if its order lets it start at its old minute and nothing has taken its place. */
function freeWayHome(schedule: Schedule, home: Home, step: number): number {
  const { model, start, end, next, firstOn } = schedule;
  const [machine, minute] = [home.machine[step]!, home.start[step]!];
  const way = model.wayMachine.indexOf(machine, model.firstWay[step]);
  if (way < 0 || way >= model.firstWay[step + 1]! || schedule.readyFor(step, way) > minute) return NONE;
  const ends = model.stations[machine]!.endFor(minute, model.wayMinutes[way]!);
  for (let other = firstOn[machine]!; other !== NONE && start[other]! < ends; other = next[other]!)
    if (other !== step && end[other]! > minute && ends > minute) return NONE;
  return way;
}

/**
 * Puts each step back on its old machine at its old start, where that is free and costs nothing. It works on the final
 * times, since timing a layout again may pick other times of the same cost. The given schedule is used up.
 */
export function sendHome({ model, budget }: Workshop, home: Home, schedule: Schedule): Schedule {
  let [best, trial] = [schedule, new Schedule(model)];
  const floors = new Float64Array(model.steps.length);
  const goesHome = (step: number, way: number): boolean => {
    floors.set(best.start);
    floors[step] = home.start[step]!;
    trial.layout.copy(best.layout);
    trial.layout.choose(step, way);
    trial.layout.arrange(floors.slice());
    trial.startEarliest(floors);
    trial.price();
    trial.moved = home.movesIn(trial);
    return trial.moved < best.moved && trial.cost <= best.cost + DUST && trial.lateness <= best.lateness;
  };
  for (let moved = Infinity; best.moved < moved && !budget.interrupted; ) {
    moved = best.moved;
    for (let step = 0; step < floors.length; step++) {
      if (best.layout.absent[step] || !home.isAway(best, step)) continue;
      const way = freeWayHome(best, home, step);
      if (way !== NONE && goesHome(step, way)) [best, trial] = [trial, best];
    }
  }
  return best;
}
