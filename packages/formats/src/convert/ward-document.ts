import type { Contract, Limit, RosterProblem } from '@parley/roster';
import type { Plain, PlainRecord } from '../document/shape.ts';
import { LIMIT_RULES } from '../ward/read-contract.ts';

const ruleOf = ({ value, weight }: Limit, scale = 1): Plain =>
  weight === 'hard' ? value / scale : { limit: value / scale, weight };

function rulesOf(contract: Contract): PlainRecord {
  const limits = LIMIT_RULES.flatMap(([fileKey, modelKey, scale]) => {
    const limit = contract[modelKey];
    return limit ? [[fileKey, ruleOf(limit, scale)]] : [];
  });
  const maxShifts = contract.maxShifts.map((limit) => [limit.shift, ruleOf(limit)]);
  return {
    ...Object.fromEntries(limits),
    maxShifts: maxShifts.length > 0 ? Object.fromEntries(maxShifts) : undefined,
  };
}

/** The ward file of a Curtois instance, whose barred successions are hard and hold for all. */
export function wardDocument({
  days,
  shifts,
  staff,
  cover,
  requests,
  unlistedWeight,
}: RosterProblem): PlainRecord {
  const successions = staff[0]?.contract.successions ?? [];
  const barred = shifts
    .map(({ id }) => ({
      first: id,
      next: successions.flatMap(({ first, next }) => (first === id ? [next] : [])),
    }))
    .filter(({ next }) => next.length > 0);
  const daysOff = new Map(staff.map(({ id }): [string, number[]] => [id, []]));
  for (const { staff: id, day, shift } of requests) if (shift === undefined) daysOff.get(id)?.push(day);
  return {
    kind: 'ward',
    days,
    shifts: shifts.map(({ id, minutes }) => ({ id, minutes })),
    rules: barred.length > 0 ? { barred } : undefined,
    staff: staff.map(({ id, contract }) => ({ id, ...rulesOf(contract), daysOff: daysOff.get(id) })),
    overWeight: unlistedWeight,
    cover: cover.map(({ day, shift, required, underWeight, overWeight }) => ({
      day,
      shift,
      required,
      underWeight,
      overWeight,
    })),
    requests: requests.flatMap((request) => (request.shift === undefined ? [] : [{ ...request }])),
  };
}
