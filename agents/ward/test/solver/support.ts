import { Random } from '@parley/anytime';
import { evaluate, startMinuteOf, withEmployment } from '../../model/index.ts';

export const hard = (value) => ({ value, weight: 'hard' });

export const nurse = (id, contract = {}, rest = {}) => ({
  id,
  skills: [],
  history: [],
  contract: { maxShifts: [], successions: [], ...contract },
  ...rest,
});

export const ward = (days, staff, rest = {}) => ({
  days,
  firstWeekday: 0,
  shifts: [
    { id: 'E', minutes: 480, start: 420 },
    { id: 'L', minutes: 480, start: 900 },
  ],
  staff,
  cover: [],
  unlistedWeight: 0,
  requests: [],
  pins: [],
  absences: [],
  ...rest,
});

export const daily = (days, shift, required, rest = {}) =>
  Array.from({ length: days }, (_, day) => ({
    day,
    shift,
    required,
    underWeight: 100,
    overWeight: 1,
    ...rest,
  }));

/** From lines such as `{ Ann: 'EE.L' }`, where a dot is a day off. */
export const roster = (lines) => ({
  assignments: Object.entries(lines).flatMap(([staff, line]) =>
    [...line].flatMap((shift, day) => (shift === '.' ? [] : [{ staff, day, shift }])),
  ),
});

const cellOf = (plan, staff, day) =>
  plan.assignments.find((cell) => cell.staff === staff && cell.day === day);

export const lineOf = (plan, staff, days) =>
  Array.from({ length: days }, (_, day) => cellOf(plan, staff, day)?.shift ?? '.').join('');

function dice(seed) {
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const chance = (share) => random.fraction() < share;
  return {
    below: (bound) => random.below(bound),
    pick,
    chance,
    some: (items, share) => items.filter(() => chance(share)),
  };
}

/** The rules that look at the clock, the week, sequences and fair shares. */
function finerRules({ below, pick, chance, some }, weight, days) {
  const ids = ['E', 'L'];
  const maybe = (name, rule) => (chance(0.25) ? { [name]: { ...rule, weight: weight() } } : {});
  const runs = (least) =>
    some(ids, 0.2).map((shift) => ({ shift, value: least + below(2), weight: weight() }));
  const share = (least) => ({ least, most: least + below(2) });
  const pattern = () => ({
    days: Array.from({ length: 1 + below(3) }, () => pick(['work', 'off', ['E'], ['L'], ids])),
    weekday: pick([undefined, below(7)]),
    weight: weight(),
  });
  return {
    ...maybe('minRestMinutes', { value: pick([480, 660, 960, 2100]) }),
    ...maybe('maxWeeklyMinutes', { value: 470 * (1 + below(5)) }),
    ...maybe('minWeeklyMinutes', { value: 490 * (1 + below(4)) }),
    ...maybe('maxTotalShifts', { value: below(days) }),
    ...maybe('minTotalShifts', { value: below(days + 2) }),
    ...maybe('maxConsecutiveDaysOff', { value: below(4) }),
    ...maybe('wholeWeekends', {}),
    ...maybe('nightShare', { ...share(below(Math.ceil(days / 2))), shifts: pick([['L'], ids]) }),
    ...maybe('weekendShare', share(below(2 + Math.floor(days / 7)))),
    maxSameShift: runs(1),
    minSameShift: runs(2),
    patterns: some([0, 1], 0.2).map(pattern),
  };
}

/** A ward that uses every feature, with hard and fractional weights. */
export function randomWard(seed, { days, nurses, skills = true, hardShare = 0.3 }) {
  const luck = dice(seed);
  const { below, pick, chance, some } = luck;
  const weight = (share = hardShare) => (chance(share) ? 'hard' : pick([0, 0.5, 1, 2, 3.25, 7, 20]));
  const limit = (name, value) => (chance(0.6) ? { [name]: { value, weight: weight() } } : {});
  const shifts = [
    { id: 'E', minutes: 480, start: 420 },
    { id: 'L', minutes: pick([480, 450, 600]), start: pick([900, 1320]) },
  ];
  const ids = ['E', 'L'];
  const allDays = [...Array(days).keys()];
  const staff = Array.from({ length: nurses }, (_, index) =>
    nurse(
      `n${index}`,
      {
        ...limit('maxMinutes', 240 * (days + below(days))),
        ...limit('minMinutes', 200 * below(days + 2)),
        ...limit('maxConsecutiveShifts', 1 + below(4)),
        ...limit('minConsecutiveShifts', 1 + below(3)),
        ...limit('minConsecutiveDaysOff', 1 + below(3)),
        ...limit('maxWeekends', below(2 + Math.floor(days / 14))),
        ...finerRules(luck, weight, days),
        maxShifts: some([...ids, 'L'], 0.4).map((shift) => ({
          shift,
          value: below(days - 1),
          weight: weight(),
        })),
        successions: ids.flatMap((first) =>
          some(ids, 0.3).map((next) => ({ first, next, weight: weight() })),
        ),
      },
      {
        skills: skills && chance(0.6) ? [{ id: 'senior', cost: pick([undefined, 1.5, 4]) }] : [],
        history: Array.from({ length: pick([below(4), below(8)]) }, () => pick([null, ...ids])),
      },
    ),
  );
  const posts = allDays.flatMap((day) =>
    ids.flatMap((shift) => [{ day, shift }, ...(skills ? [{ day, shift, skill: 'senior' }] : [])]),
  );
  const cells = staff.flatMap(({ id }) => allDays.map((day) => ({ staff: id, day })));
  return ward(days, staff, {
    firstWeekday: below(7),
    shifts,
    clockChanges: chance(0.5) ? [{ at: 1440 * below(days + 1) + 120, forward: pick([60, -60]) }] : undefined,
    cover: some(posts, 0.7).map((post) => {
      const required = below(2 + Math.floor(nurses / 2));
      return {
        ...post,
        required,
        minimum: chance(0.3) ? { value: below(required + 1), weight: weight(hardShare / 6) } : undefined,
        underWeight: weight(hardShare / 6),
        overWeight: weight(hardShare / 3),
      };
    }),
    unlistedWeight: weight(),
    requests: some(cells, 0.3).map((cell) => ({
      ...cell,
      shift: pick([undefined, ...ids]),
      wanted: chance(0.5),
      weight: weight(hardShare / 2),
    })),
    pins: some(cells, hardShare / 6).map((cell) => ({ ...cell, shift: pick([null, ...ids]) })),
    absences: some(cells, 0.08).map((cell) => ({ ...cell, missed: pick([null, ...ids]) })),
  });
}

/** The ward cut into periods, where some nurses join or leave. */
export function inPeriods(seed, ward, periodStarts) {
  const { below, chance } = dice(seed);
  const problem = { ...ward, periodStarts };
  const day = () => (chance(0.25) ? below(ward.days) : undefined);
  const staff = ward.staff.map((one) => withEmployment(problem, one, { from: day(), until: day() }));
  return { ...problem, staff };
}

function choices({ shifts }, { id: staff, skills }, day) {
  const posts = shifts.flatMap(({ id: shift }) => [
    { shift },
    ...skills.map(({ id }) => ({ shift, skill: id })),
  ]);
  return [[], ...posts.map((post) => [{ staff, day, ...post }])];
}

export function randomRoster(seed, problem) {
  const { pick } = dice(seed);
  const days = [...Array(problem.days).keys()];
  return {
    assignments: problem.staff.flatMap((one) => days.flatMap((day) => pick(choices(problem, one, day)))),
  };
}

export function randomSteering(seed, problem) {
  const { below, pick, chance, some } = dice(seed);
  const days = [...Array(problem.days).keys()];
  const curves = some(days, 0.5).map((day) => ({
    day,
    shift: pick(['E', 'L']),
    skill: pick([undefined, 'senior']),
    least: chance(0.15) ? 1 : 0,
    worths: some([30, 9.5, 2, -1], 0.5),
    beyond: pick([-1, -6]),
  }));
  const region = {
    staff: chance(0.3) ? ['n0'] : undefined,
    days: chance(0.5) ? some(days, 0.7) : undefined,
    fromMinute: chance(0.4) ? below(2000) : undefined,
  };
  return { curves, region, changeCost: pick([0, 0.75, 3]) };
}

const product = (lists) =>
  lists.reduce((sofar, list) => sofar.flatMap((a) => list.map((b) => [...a, ...b])), [[]]);

/** Every line that keeps the nurse's own hard rules, and passes `allows` on each day. */
export function legalLines(problem, one, allows = () => true) {
  const alone = { ...problem, staff: [one], cover: [], unlistedWeight: 0 };
  const days = [...Array(problem.days).keys()];
  return product(
    days.map((day) => choices(problem, one, day).filter(([cell]) => allows(one.id, day, cell))),
  ).filter((assignments) => evaluate(alone, { assignments }).feasible);
}

/** Whether the region lets the cell, or a day off, stand. */
export function regionAllows(problem, { start, region = {} }) {
  const hasBegun = (cell) => cell && startMinuteOf(problem, cell) < (region.fromMinute ?? 0);
  return (staff, day, cell) => {
    const old = start && cellOf(start, staff, day);
    if (old?.shift === cell?.shift && old?.skill === cell?.skill) return true;
    const isInside = (region.staff?.includes(staff) ?? true) && (region.days?.includes(day) ?? true);
    return isInside && !hasBegun(old) && !hasBegun(cell);
  };
}

/** What the search minimises, worked out from `evaluate`; infinite for an illegal roster. */
export function steeredCost(problem, { start, curves = [], changeCost = 0 }, plan) {
  const isSame = (a, b) => a.day === b.day && a.shift === b.shift && a.skill === b.skill;
  const cover = [
    ...problem.cover.filter((row) => !curves.some((curve) => isSame(curve, row))),
    ...curves.map((curve) => ({ ...curve, required: curve.least, underWeight: 'hard', overWeight: 0 })),
  ];
  let { feasible, cost } = evaluate({ ...problem, cover }, plan);
  if (!feasible) return Infinity;
  for (const curve of curves) {
    const extra = plan.assignments.filter((cell) => isSame(cell, curve)).length - curve.least;
    for (let place = 0; place < extra; place++) cost -= curve.worths[place] ?? curve.beyond;
  }
  for (const { id } of changeCost ? problem.staff : []) {
    for (let day = 0; day < problem.days; day++) {
      if (cellOf(start, id, day)?.shift !== cellOf(plan, id, day)?.shift) cost += changeCost;
    }
  }
  return cost;
}

export function bruteForce(problem, steering = {}) {
  const allows = regionAllows(problem, steering);
  return product(problem.staff.map((one) => legalLines(problem, one, allows))).reduce(
    (best, assignments) => Math.min(best, steeredCost(problem, steering, { assignments })),
    Infinity,
  );
}
