import type { Contract, Limit, Request } from '@parley/roster';
import type { Plain, PlainRecord } from '../document/shape.ts';
import type { WardFile } from '../ward/parse-ward.ts';
import { LIMIT_RULES, SHIFT_RULES } from '../ward/read-contract.ts';

const ruleOf = ({ value, weight }: Limit, scale = 1): Plain =>
  weight === 'hard' ? value / scale : { limit: value / scale, weight };

const isDayOff = ({ shift, weight }: Request): boolean => shift === undefined && weight === 'hard';

function rulesOf(contract: Contract): PlainRecord {
  const limits = LIMIT_RULES.flatMap(([fileKey, modelKey, scale]) => {
    const limit = contract[modelKey];
    return limit ? [[fileKey, ruleOf(limit, scale)]] : [];
  });
  const byShift = SHIFT_RULES.flatMap((key) => {
    const entries = (contract[key] ?? []).map((limit) => [limit.shift, ruleOf(limit)]);
    return entries.length > 0 ? [[key, Object.fromEntries(entries)]] : [];
  });
  return { ...Object.fromEntries([...limits, ...byShift]), wholeWeekends: contract.wholeWeekends };
}

/** The ward file of a benchmark instance, whose barred successions are hard and hold for all. */
export function wardDocument({ name, skills, problem }: WardFile): PlainRecord {
  const { days, shifts, staff, cover, requests, unlistedWeight } = problem;
  const successions = staff[0]?.contract.successions ?? [];
  const barred = shifts
    .map(({ id }) => ({
      first: id,
      next: successions.flatMap(({ first, next }) => (first === id ? [next] : [])),
    }))
    .filter(({ next }) => next.length > 0);
  const daysOff = new Map(staff.map(({ id }): [string, number[]] => [id, []]));
  for (const { staff: id, day } of requests.filter(isDayOff)) daysOff.get(id)?.push(day);
  return {
    kind: 'ward',
    name,
    days,
    shifts: shifts.map(({ id, minutes }) => ({ id, minutes })),
    skills: skills && [...skills],
    rules: barred.length > 0 ? { barred } : undefined,
    staff: staff.map(({ id, skills: held, contract, history }) => ({
      id,
      skills: held.length > 0 ? held.map((skill) => skill.id) : undefined,
      ...rulesOf(contract),
      daysOff: daysOff.get(id),
      history: history.length > 0 ? [...history] : undefined,
    })),
    overWeight: unlistedWeight,
    cover: cover.map(({ day, shift, skill, required, minimum, underWeight, overWeight }) => ({
      day,
      shift,
      skill,
      required,
      minimum: minimum && ruleOf(minimum),
      underWeight,
      overWeight,
    })),
    requests: requests.flatMap((request) => (isDayOff(request) ? [] : [{ ...request }])),
  };
}
