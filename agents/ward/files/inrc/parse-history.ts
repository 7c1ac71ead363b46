import { LIMITS, quote } from '@parley/documents';
import type { Limit, Nurse } from '../../model/index.ts';
import type { InrcScenario } from './parse-scenario.ts';
import { Words } from './words.ts';

const NO_SHIFT = 'None';

const less = (limit: Limit | undefined, used: number): Limit | undefined =>
  limit && { ...limit, value: Math.max(0, limit.value - used) };

/**
 * Days that have these runs. The file leaves the earlier shifts of a run open, and any other shift will do.
 * A day of the other kind comes first, since a run that touches the first known day has no minimum.
 */
function readDays(words: Words, id: string, shifts: ReadonlySet<string>): Nurse['history'] {
  const last = words.oneOf('shift', new Set([...shifts, NO_SHIFT]));
  const [same = 0, working = 0, resting = 0] = ['same shifts', 'working days', 'days off'].map((run) =>
    words.whole(`${id}, ${run} in a row`, LIMITS.days),
  );
  const days = (count: number, shift: string | null) => new Array<string | null>(count).fill(shift);
  const other = [...shifts].find((shift) => shift !== last) ?? last;
  const isOff = !shifts.has(last);
  if (isOff ? same + working > 0 : resting > 0 || same === 0 || same > working)
    throw words.error(
      id,
      `the runs ${same}, ${working} and ${resting} do not fit the last shift, ${quote(last)}`,
    );
  if (isOff) return resting === 0 ? [] : [other, ...days(resting, null)];
  return [null, ...days(working - same, other), ...days(same, last)];
}

/** `week` is the first that is still to plan. The nurses' totals are what the weeks before it have left. */
export function parseInrcHistory(file: string, text: string, scenario: InrcScenario) {
  const words = new Words(file, text, 'history');
  words.expect('HISTORY');
  const week = words.whole('week', scenario.weeks - 1);
  words.belongTo(scenario.name);
  words.expect('NURSE_HISTORY');
  const pasts = new Map<string, { shifts: number; weekends: number; history: Nurse['history'] }>();
  while (words.peek() !== undefined) {
    const id = words.oneOf('nurse', scenario.nurses);
    if (pasts.has(id)) throw words.error('nurse', `${quote(id)} has a history already`);
    const shifts = words.whole(`${id}, assignments`, LIMITS.count);
    const weekends = words.whole(`${id}, weekends`, LIMITS.count);
    pasts.set(id, { shifts, weekends, history: readDays(words, id, scenario.shifts) });
  }
  const staff = [...scenario.nurses.values()].map(({ contract, ...nurse }) => {
    const past = pasts.get(nurse.id);
    if (!past) throw words.error('NURSE_HISTORY', `nurse ${quote(nurse.id)} is missing`);
    const left = {
      minTotalShifts: less(contract.minTotalShifts, past.shifts),
      maxTotalShifts: less(contract.maxTotalShifts, past.shifts),
      maxWeekends: less(contract.maxWeekends, past.weekends),
    };
    return { ...nurse, contract: { ...contract, ...left }, history: past.history };
  });
  return { week, staff };
}
