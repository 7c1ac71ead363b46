import type { MadeUpScenario } from '../support/made-up-scenario.ts';
import type { Draw } from './draw.ts';

const SHIFTS = [
  { id: 'E', start: '07:00', hours: 8 },
  { id: 'L', start: '15:00', hours: 8 },
];

/** Besides the usual rules. The hard ones are kept by an empty roster, so every ward has a legal one. */
const FINER_RULES = [
  {},
  { minRestHours: 17, maxSameShift: { E: { limit: 1, weight: 15 } } },
  { maxWeeklyHours: 16, minTotalShifts: { limit: 2, weight: 20 }, wholeWeekends: { weight: 30 } },
  { unwanted: [{ pattern: ['any', 'off'], weight: 25 }], minWeeklyHours: { limit: 8, weight: 3 } },
  { evenNights: { shifts: ['E'], weight: 10 }, evenWeekends: { weight: 10 } },
];

function someCover(draw: Draw, day: number, isShort: boolean) {
  const required = isShort ? draw.between(1, 2) : draw.oneOf(0, 0, 1);
  const minimum = draw.sometimes({ limit: Math.min(1, required), weight: 70 });
  return { day, shift: draw.oneOf('E', 'E', 'L'), required, minimum };
}

/** Demand falls on a few days, the same in every ward, so that wards want the same nurses. */
function someWard(draw: Draw, days: number, busyDays: readonly number[], isShort: boolean) {
  return {
    kind: 'ward',
    days,
    underWeight: draw.oneOf(60, 100, 250),
    shifts: SHIFTS,
    rules: { maxConsecutiveShifts: 3, barred: [{ first: 'L', next: 'E' }], ...draw.oneOf(...FINER_RULES) },
    staff: draw.several(1, 2, (place) => ({ id: `n${place}`, maxHours: 8 * draw.between(1, 3) })),
    cover: busyDays.map((day) => someCover(draw, day, isShort)),
    requests: draw.several(0, 1, () => ({ staff: 'n0', day: draw.below(days), wanted: false, weight: 45 })),
  };
}

type WardData = ReturnType<typeof someWard>;

/** Every edit keeps `n0` and the early shift, so that any event can follow it. */
function someEdit(draw: Draw, ward: WardData, busyDays: readonly number[]): object {
  const { days, staff, cover, rules } = ward;
  const [first = { id: 'n0', maxHours: 8 }] = staff;
  const onlyEarly = {
    shifts: SHIFTS.slice(0, 1),
    cover: cover.filter(({ shift }) => shift === 'E'),
    rules: { ...rules, barred: [] },
  };
  const longer = { days: 2 * days, cover: [...cover, someCover(draw, days + 1, true)] };
  const edit = draw.oneOf(
    { staff: [{ id: 'hire', maxHours: 16, ...draw.sometimes({ minHours: 16 }) }, ...staff] },
    { staff: [first] },
    { staff: staff.toReversed().map((nurse) => ({ ...nurse, maxHours: 8 * draw.between(0, 3) })) },
    { staff: [{ ...first, daysOff: [draw.oneOf(...busyDays)] }, ...staff.slice(1)] },
    { rules: { ...rules, maxConsecutiveShifts: 1 } },
    { cover: busyDays.map((day) => someCover(draw, day, true)) },
    { requests: [{ staff: 'n0', day: draw.below(days), wanted: true, weight: 45 }] },
    {
      staff: staff.map(({ id, maxHours }) => ({ id, maxHours })),
      pins: [{ staff: 'n0', day: draw.oneOf(...busyDays), shift: draw.oneOf('E', 'off') }],
    },
    {
      shifts: SHIFTS.map((shift) => ({
        ...shift,
        ...(shift.id === 'E' && draw.oneOf({ start: '06:00' }, { hours: 6 })),
      })),
    },
    onlyEarly,
    longer,
    longer,
    { ...longer, staff: staff.map((nurse) => ({ ...nurse, maxHours: 2 * nurse.maxHours })) },
  );
  return { ...ward, ...edit };
}

/** `isEdited` if the ward may have lost its second nurse or its late shift by then. */
export function someChangeOf(
  draw: Draw,
  ward: WardData,
  busyDays: readonly number[],
  isEdited = false,
): object {
  const day = draw.oneOf(...busyDays);
  const cell = { staff: 'n0', day: draw.oneOf(day, day, day - 1) };
  const shift = isEdited ? 'E' : draw.oneOf('E', 'E', 'L');
  const absence = { type: 'absence', staff: 'n0', from: cell.day, to: draw.oneOf(day, ward.days) };
  const revise = { type: 'revise', data: someEdit(draw, ward, busyDays) };
  return draw.oneOf(
    ...[absence, absence, absence, revise, revise, revise],
    { type: 'demand', day, shift, required: draw.below(3) },
    { type: 'return', staff: 'n0', from: day },
    { type: 'assign', ...cell, shift: draw.oneOf(shift, 'off') },
    { type: draw.oneOf('pin', 'pin', 'unpin'), ...cell },
    ward.staff.length > 1 && !isEdited ? { type: 'swap', ...cell, with: 'n1' } : absence,
  );
}

/** Most changes strike one ward, so that they overlap. Some are undone, and some of those undos too. */
function someChanges(
  draw: Draw,
  wards: readonly { id: string; data: WardData }[],
  busyDays: readonly number[],
  minutes: readonly number[],
) {
  const times = draw
    .several(1, 6, () => draw.oneOf(...minutes) + draw.oneOf(0, 0, 1, 5))
    .sort((one, other) => one - other);
  const usual = draw.oneOf(...wards);
  const events: { at: number; agent: string; id: string; type?: string }[] = [];
  for (const [place, at] of times.entries()) {
    const { id: agent, data } = draw.oneOf(usual, draw.oneOf(...wards));
    const earlier = events.filter((event) => event.agent === agent);
    const isEdited = earlier.some(({ type }) => type === 'revise');
    const isUndo = earlier.length > 0 && draw.below(3) === 0;
    const change = isUndo
      ? { type: 'undo', event: draw.oneOf(...earlier)?.id }
      : someChangeOf(draw, data, busyDays, isEdited);
    events.push({ at, agent, id: `ward-${place}`, ...change });
  }
  return events;
}

function hospitalOf(draw: Draw, ids: string[], days: number, busyDays: number[], minutes: number[]) {
  const agents = ids.map((id, place) => ({
    id,
    kind: 'ward',
    effort: 0.01,
    data: someWard(draw, days, busyDays, place === 0 || (place === 2 && draw.oneOf(true, false))),
  }));
  return {
    agents,
    events: someChanges(draw, agents, busyDays, minutes),
    loans: { cost: draw.oneOf(0, 12.5) },
  };
}

export const someHospital = (draw: Draw): MadeUpScenario =>
  hospitalOf(draw, ['icu', 'day', 'eye'].slice(0, draw.oneOf(2, 2, 2, 3)), 3, [1, 2], [0, 600, 1900]);

/** The second ward can help the first only if the third helps it, so that they need a market and a chain. */
export function someMarket(draw: Draw): MadeUpScenario {
  const { agents, loans } = hospitalOf(draw, ['icu', 'day', 'eye'], 3, [1, 2], [0, 600, 1900]);
  const parts = [
    { daysOff: [1, 2], cover: [{ day: 1, required: 1, shift: 'E' as const }] },
    { daysOff: [], cover: [{ day: 2, shift: 'E' as const, required: 1, underWeight: 300 }] },
    { daysOff: [1], cover: [] },
  ];
  const linked = agents.map((agent, place) => {
    const { daysOff, cover = [] } = parts[place] ?? {};
    return {
      ...agent,
      data: {
        ...agent.data,
        cover: cover.map((row) => ({ ...someCover(draw, row.day, true), ...row, minimum: undefined })),
        staff: [{ id: 'n0', maxHours: 8, daysOff }],
      },
    };
  });
  const events = someChanges(draw, linked, [1, 2], [0, 600, 1900]);
  return { agents: linked, events, loans: { ...loans, marketRounds: 4 } };
}

/** Long enough for a second step of the horizon, and now and then for a week to be archived. */
export const someLongHospital = (draw: Draw): MadeUpScenario =>
  draw.below(3) === 0
    ? hospitalOf(draw, ['icu', 'day'], 16, [13, 15], [600, 9000, 20_000, 22_100])
    : hospitalOf(draw, ['icu', 'day'], 9, [6, 8], [600, 9000, draw.oneOf(9000, 12_000)]);
