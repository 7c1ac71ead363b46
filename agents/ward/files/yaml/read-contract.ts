import { type Field, quote } from '@parley/documents';
import type { Contract, Limit, ShiftLimit, Succession } from '../../model/index.ts';
import type { Declared } from './declared.ts';
import { readPatterns } from './read-patterns.ts';
import type { RuleEntries } from './schema.ts';

export const NO_RULES: Contract = { maxShifts: [], successions: [] };

/** The key in the file, the key in the model, and the model's units in one of the file's. */
export const LIMIT_RULES = [
  ['maxHours', 'maxMinutes', 60],
  ['minHours', 'minMinutes', 60],
  ['maxConsecutiveShifts', 'maxConsecutiveShifts', 1],
  ['minConsecutiveShifts', 'minConsecutiveShifts', 1],
  ['minConsecutiveDaysOff', 'minConsecutiveDaysOff', 1],
  ['maxWeekends', 'maxWeekends', 1],
  ['minRestHours', 'minRestMinutes', 60],
  ['maxWeeklyHours', 'maxWeeklyMinutes', 60],
  ['minWeeklyHours', 'minWeeklyMinutes', 60],
  ['maxTotalShifts', 'maxTotalShifts', 1],
  ['minTotalShifts', 'minTotalShifts', 1],
  ['maxConsecutiveDaysOff', 'maxConsecutiveDaysOff', 1],
] as const;

export const SHIFT_RULES = ['maxShifts', 'maxSameShift', 'minSameShift'] as const;

/** Lays the rules at `field` over `inherited`: the ward's, then a contract's, then a nurse's own. */
export function readContract(
  field: Field,
  rules: RuleEntries,
  inherited: Contract,
  declared: Declared,
): Contract {
  const limits: { [Key in (typeof LIMIT_RULES)[number][1]]?: Limit } = {};
  for (const [fileKey, modelKey, scale] of LIMIT_RULES) {
    const rule = rules[fileKey];
    if (rule) limits[modelKey] = { value: Math.round(rule.limit * scale), weight: rule.weight };
  }
  if (rules.minRestHours?.weight) checkClockTimes(field.at('minRestHours'), declared);
  const byShift: { [Key in (typeof SHIFT_RULES)[number]]?: readonly ShiftLimit[] } = {};
  for (const key of SHIFT_RULES) {
    const own = [...(rules[key] ?? [])].map(([shift, { limit, weight }]) => ({
      shift: field.at(key, shift).reference('shift', shift, declared.shifts),
      value: limit,
      weight,
    }));
    if (own.length > 0) byShift[key] = overlay(inherited[key], own, ({ shift }) => shift);
  }
  const unwanted = readPatterns(field.at('unwanted'), rules, declared);
  const patterns = overlay(inherited.patterns, unwanted, (each) => JSON.stringify([each.days, each.weekday]));
  const barred = readBarred(field.at('barred'), rules, declared);
  return {
    ...inherited,
    ...limits,
    ...byShift,
    ...(rules.wholeWeekends && { wholeWeekends: rules.wholeWeekends }),
    ...(patterns.length > 0 && { patterns }),
    successions: overlay(inherited.successions, barred, describePair),
  };
}

function checkClockTimes(field: Field, { shifts }: Declared): void {
  const timeless = [...shifts.values()].find(({ start }) => start === undefined);
  if (timeless) field.refuse(`rest is measured by the clock, but shift ${quote(timeless.id)} has no "start"`);
}

function readBarred(field: Field, { barred = [] }: RuleEntries, { shifts }: Declared): Succession[] {
  const successions = new Map<string, Succession>();
  for (const [row, { first, next: followers, weight }] of barred.entries()) {
    field.at(row, 'first').reference('shift', first, shifts);
    for (const [position, next] of followers.entries()) {
      const place = field.at(row, 'next', position);
      const succession = { first, next: place.reference('shift', next, shifts), weight };
      const pair = describePair(succession);
      if (successions.has(pair)) place.refuse(`${pair} is already barred`);
      successions.set(pair, succession);
    }
  }
  return [...successions.values()];
}

function describePair({ first, next }: Succession): string {
  return `${quote(next)} after ${quote(first)}`;
}

function overlay<Rule>(
  inherited: readonly Rule[] = [],
  own: readonly Rule[],
  keyOf: (rule: Rule) => string,
): readonly Rule[] {
  if (own.length === 0) return inherited;
  return [...new Map([...inherited, ...own].map((rule) => [keyOf(rule), rule])).values()];
}
