import type { Timekeeper } from '../costs/timekeeper.ts';
import { NONE } from '../model/station.ts';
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

/** Puts each step of the best plan back on its old machine at its old start, where that is free and costs nothing. */
export function sendHome({ model, incumbent, budget }: Workshop, home: Home, timekeeper: Timekeeper): void {
  const [best, trial] = [new Schedule(model), new Schedule(model)];
  for (let before = Number.NaN; incumbent.cost !== before && !budget.interrupted; ) {
    before = incumbent.cost;
    best.layout.copy(incumbent.layout);
    timekeeper.time(best);
    for (let step = 0; step < model.steps.length; step++) {
      if (best.layout.absent[step] || !home.isAway(best, step)) continue;
      const way = freeWayHome(best, home, step);
      if (way === NONE) continue;
      const { cost } = incumbent;
      const starts = best.start.slice();
      starts[step] = home.start[step]!;
      trial.layout.copy(best.layout);
      trial.layout.choose(step, way);
      trial.layout.arrange(starts);
      timekeeper.time(trial);
      if (incumbent.cost === cost) continue;
      best.layout.copy(trial.layout);
      timekeeper.time(best);
    }
  }
}
