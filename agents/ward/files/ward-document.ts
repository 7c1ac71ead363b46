import { ifAny, type Plain, type PlainRecord } from '@parley/documents/shape';
import { group } from 'd3-array';
import type { Contract, Cover, Limit } from '../model/index.ts';
import { isFixedDayOff } from '../model/index.ts';
import type { WardFile } from './yaml/parse-ward.ts';
import { LIMIT_RULES, SHIFT_RULES } from './yaml/read-contract.ts';

const ruleOf = ({ value, weight }: Limit, scale = 1): Plain =>
  weight === 'hard' ? value / scale : { limit: value / scale, weight };

function barredOf({ successions }: Contract): Plain[] {
  const byFirst = group(successions, ({ first }) => first);
  return Array.from(byFirst, ([first, pairs]) => ({ first, next: pairs.map(({ next }) => next) }));
}

function rulesOf(contract: Contract): PlainRecord {
  const limits = LIMIT_RULES.flatMap(([fileKey, modelKey, scale]) => {
    const limit = contract[modelKey];
    return limit ? [[fileKey, ruleOf(limit, scale)]] : [];
  });
  const byShift = SHIFT_RULES.flatMap((key) => {
    const entries = contract[key]?.map((limit) => [limit.shift, ruleOf(limit)]) ?? [];
    return entries.length > 0 ? [[key, Object.fromEntries(entries)]] : [];
  });
  return {
    ...Object.fromEntries([...limits, ...byShift]),
    ...(contract.wholeWeekends && { wholeWeekends: contract.wholeWeekends }),
    ...(contract.successions.length > 0 && { barred: barredOf(contract) }),
  };
}

/** The rules that are the same in all. */
const sharedBy = (all: readonly PlainRecord[]): PlainRecord =>
  Object.fromEntries(
    Object.entries(all[0] ?? {}).filter(([key, rule]) =>
      all.every((other) => JSON.stringify(other[key]) === JSON.stringify(rule)),
    ),
  );

const beyond = (rules: PlainRecord, inherited: PlainRecord): PlainRecord =>
  Object.fromEntries(Object.entries(rules).filter(([key]) => !(key in inherited)));

const coverEntry = ({ minimum, ...post }: Cover): PlainRecord => ({
  ...post,
  minimum: minimum && ruleOf(minimum),
});

/** The ward file of a Curtois or an INRC-II instance. Each rule is written once for all who share it. */
export function wardDocument({ name, skills, contractNames, problem }: WardFile): PlainRecord {
  const { days, shifts, cover, requests, unlistedWeight } = problem;
  const staff = problem.staff.map((nurse) => ({
    nurse,
    contract: contractNames?.get(nurse.id),
    own: rulesOf(nurse.contract),
  }));
  const rules = sharedBy(staff.map(({ own }) => own));
  const contracts = new Map(
    Array.from(new Set(contractNames?.values()), (id): [string | undefined, PlainRecord] => [
      id,
      sharedBy(staff.flatMap(({ contract, own }) => (contract === id ? [own] : []))),
    ]),
  );
  const daysOff = requests.filter(isFixedDayOff);
  return {
    kind: 'ward',
    name,
    days,
    shifts: shifts.map(({ id, minutes }) => ({ id, minutes })),
    skills,
    rules,
    contracts: ifAny(Array.from(contracts, ([id, own]) => ({ id, ...beyond(own, rules) }))),
    staff: staff.map(({ nurse: { id, skills: held, history }, contract, own }) => ({
      id,
      contract,
      skills: ifAny(held.map((skill) => skill.id)),
      ...beyond(own, contracts.get(contract) ?? rules),
      daysOff: ifAny(daysOff.flatMap(({ staff: who, day }) => (who === id ? [day] : []))),
      history: ifAny(history.map((shift) => shift ?? 'off')),
    })),
    overWeight: unlistedWeight,
    cover: cover.map(coverEntry),
    requests: requests.flatMap((request) => (isFixedDayOff(request) ? [] : [{ ...request }])),
  };
}
