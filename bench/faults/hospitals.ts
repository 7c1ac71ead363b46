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

function hospitalOf(draw: Draw, ids: string[], days: number, busyDays: number[], minutes: number[]) {
  const agents = ids.map((id, place) => ({
    id,
    kind: 'ward',
    effort: 0.01,
    data: someWard(draw, days, busyDays, place === 0 || (place === 2 && draw.oneOf(true, false))),
  }));
  const events = draw.few(1, 3, () => {
    const day = draw.oneOf(...busyDays);
    const absence = { type: 'absence', staff: 'n0', from: day, to: days };
    const demand = { type: 'demand', day, shift: draw.oneOf('E', 'L'), required: draw.below(3) };
    const pin = { type: 'pin', staff: 'n0', day };
    const when = { at: draw.oneOf(...minutes), agent: draw.oneOf(...ids) };
    return { ...when, ...draw.oneOf(absence, absence, absence, demand, demand, pin) };
  });
  return { agents, events, loans: { cost: draw.oneOf(0, 12.5) } };
}

export const someHospital = (draw: Draw): MadeUpScenario =>
  hospitalOf(draw, ['icu', 'day', 'eye'].slice(0, draw.oneOf(2, 2, 2, 3)), 3, [1, 2], [0, 600, 1900]);

/** The second ward can help the first only if the third helps it, so that they need a market and a chain. */
export function someMarket(draw: Draw): MadeUpScenario {
  const { agents, ...rest } = hospitalOf(draw, ['icu', 'day', 'eye'], 3, [1, 2], [0, 600, 1900]);
  const parts = [
    { daysOff: [1, 2], cover: [{ day: 1, shift: 'E', required: 1 }] },
    { daysOff: [], cover: [{ day: 2, shift: 'E', required: 1, underWeight: 300 }] },
    { daysOff: [1], cover: [] },
  ];
  const linked = agents.map((agent, place) => {
    const { daysOff, cover } = parts[place] ?? {};
    return { ...agent, data: { ...agent.data, cover, staff: [{ id: 'n0', maxHours: 8, daysOff }] } };
  });
  return { ...rest, agents: linked, loans: { ...rest.loans, marketRounds: 4 } };
}

/** Long enough for a second step of the horizon. */
export const someLongHospital = (draw: Draw): MadeUpScenario =>
  hospitalOf(draw, ['icu', 'day'], 9, [6, 8], [600, 9000]);
