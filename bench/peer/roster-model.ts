import type { Cover, Request, Roster, RosterProblem, Weight } from '../../agents/ward/model/index.ts';
import { type Formulation, Model, ones } from './model.ts';
import { addLine, type Day } from './nurse-line.ts';
import { refuse } from './refuse.ts';
import { SEARCHES } from './searches.ts';

const isDayOff = ({ wanted, shift, weight }: Request): boolean =>
  !wanted && shift === undefined && weight === 'hard';

function soft(weight: Weight): number {
  refuse({ 'hard cover or requests': weight === 'hard', 'fractional weights': Number(weight) % 1 });
  return Number(weight);
}

function chargeRequest(model: Model, line: readonly Day[], { day, shift, wanted, weight }: Request): void {
  const on = shift === undefined ? line[day]?.works : line[day]?.shifts.get(shift);
  if (wanted) model.chargeAlways(soft(weight));
  if (on !== undefined) model.charge(on, wanted ? -soft(weight) : soft(weight));
}

function chargeCover(model: Model, lines: readonly Day[][], cover: Cover): void {
  const { day, shift, required, underWeight, overWeight, ...others } = cover;
  refuse(others);
  const present = lines.flatMap((line) => line[day]?.shifts.get(shift) ?? []);
  const under = model.integer(0, required);
  const over = model.integer(0, Math.max(0, present.length - required));
  model.between(required, [...ones(present), [under, 1], [over, -1]], required);
  model.charge(under, soft(underWeight));
  model.charge(over, soft(overWeight));
}

/** The rules of Curtois and Qu's benchmark, with a Boolean for each nurse, day and shift. */
export function rosterModel(problem: RosterProblem): Formulation<Roster> {
  const { days: _days, shifts: _shifts, staff, cover, requests, ...others } = problem;
  refuse(others);
  const model = new Model();
  const lines = staff.map((nurse) => {
    const own = requests.filter((request) => request.staff === nurse.id);
    const line = addLine(model, problem, nurse, new Set(own.filter(isDayOff).map(({ day }) => day)));
    for (const request of own) if (!isDayOff(request)) chargeRequest(model, line, request);
    return line;
  });
  for (const row of cover) chargeCover(model, lines, row);
  return {
    proto: model.toProto(),
    searches: [SEARCHES.noLp, SEARCHES.maxLp],
    planOf: (solved) => ({
      assignments: staff.flatMap(({ id }, place) =>
        (lines[place] ?? []).flatMap(({ shifts }, day) =>
          [...shifts].flatMap(([shift, on]) => (solved(on) ? { staff: id, day, shift } : [])),
        ),
      ),
    }),
  };
}
