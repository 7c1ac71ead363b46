import type { Contract } from '../../model/index.ts';
import { counted, hours, patternName, shareRange, shiftOrAny } from '../../model/index.ts';
import { type AnyTotal, mapTotals } from '../../model/periods.ts';
import type { NurseData } from '../compiled/nurse-model.ts';

/** One of a nurse's own hard rules. */
export interface HardRule {
  /** As `Breach.rule` names it. */
  readonly rule: string;
  readonly day?: number;
  /** A phrase for people. */
  readonly text: string;
  /** The contract's limit or succession, the pin or the request. */
  readonly source: object;
}

const LIMIT_TEXTS = {
  maxWeekends: (value: number) => `at most ${counted(value, 'weekend')}`,
  minConsecutiveDaysOff: (value: number) => `at least ${counted(value, 'day')} off in a row`,
  minConsecutiveShifts: (value: number) => `at least ${counted(value, 'shift')} in a row`,
  maxConsecutiveShifts: (value: number) => `at most ${counted(value, 'shift')} in a row`,
  maxConsecutiveDaysOff: (value: number) => `at most ${counted(value, 'day')} off in a row`,
  minRestMinutes: (value: number) => `at least ${hours(value)} of rest between shifts`,
  maxWeeklyMinutes: (value: number) => `at most ${hours(value)} a week`,
  minWeeklyMinutes: (value: number) => `at least ${hours(value)} a week`,
  maxTotalShifts: (value: number) => `at most ${counted(value, 'shift')}`,
  minTotalShifts: (value: number) => `at least ${counted(value, 'shift')}`,
  maxMinutes: (value: number) => `at most ${hours(value)}`,
  minMinutes: (value: number) => `at least ${hours(value)}`,
} as const;

const LIMITS = Object.keys(LIMIT_TEXTS) as (keyof typeof LIMIT_TEXTS)[];

const SHIFT_LIMITS = [
  ['maxShifts', (value: number) => `at most ${counted(value, 'time')}`],
  ['maxSameShift', (value: number) => `at most ${counted(value, 'day')} in a row`],
  ['minSameShift', (value: number) => `at least ${counted(value, 'day')} in a row`],
] as const;

const isHard = ({ weight }: { readonly weight: unknown }) => weight === 'hard';

function hardOnes<Source extends { readonly weight: unknown }>(
  rule: string,
  sources: readonly Source[] | Source | undefined,
  textOf: (source: Source) => string,
): HardRule[] {
  const list = [sources ?? []].flat() as Source[];
  return list.filter(isHard).map((source) => ({ rule, text: textOf(source), source }));
}

/** The many small rules come first: a clash is sought without them first, and so comes out short. */
export function listHardRules({ nurse: { contract }, pins, requests }: NurseData): HardRule[] {
  return [
    ...hardOnes(
      'succession',
      contract.successions,
      ({ first, next }) => `no shift ${next} after shift ${first}`,
    ),
    ...requests.filter(isHard).map((source) => {
      const { day, shift, wanted } = source;
      const refusal = shift === undefined ? `day ${day} off` : `no shift ${shift} on day ${day}`;
      const text = wanted ? `${shiftOrAny(shift)} on day ${day}` : refusal;
      return { rule: wanted ? 'onRequest' : 'offRequest', day, text, source };
    }),
    ...pins.map((source) => ({
      rule: 'pin',
      day: source.day,
      text: `${source.shift === null ? 'a day off' : `shift ${source.shift}`} pinned on day ${source.day}`,
      source,
    })),
    ...hardOnes('pattern', contract.patterns, (pattern) => `never ${patternName(pattern)}`),
    ...SHIFT_LIMITS.flatMap(([rule, textOf]) =>
      hardOnes(rule, contract[rule], ({ shift, value }) => `shift ${shift} ${textOf(value)}`),
    ),
    ...hardOnes('wholeWeekends', contract.wholeWeekends, () => 'whole weekends only'),
    ...hardOnes('nightShare', contract.nightShare, (share) => `a fair share of nights, ${shareRange(share)}`),
    ...hardOnes(
      'weekendShare',
      contract.weekendShare,
      (share) => `a fair share of weekend shifts, ${shareRange(share)}`,
    ),
    ...LIMITS.flatMap((rule) => hardOnes(rule, contract[rule], ({ value }) => LIMIT_TEXTS[rule](value))),
  ];
}

/** A hard total may have a price in some periods. */
const hardOnly = ({ byPeriod, ...total }: AnyTotal): object => ({
  ...total,
  byPeriod: byPeriod?.map((terms) => (terms && !isHard(terms) ? { ...terms, weight: 0 } : terms)),
});

/** The nurse with these rules and no others. Her history and absences are facts, and stay. */
export function withOnly(data: NurseData, rules: readonly HardRule[]): NurseData {
  const sources = new Set(rules.map((rule) => rule.source));
  const names = new Set(rules.map((rule) => rule.rule));
  const isKept = (source: object) => sources.has(source);
  const { contract } = data.nurse;
  const kept: Contract = {
    ...Object.fromEntries(Object.entries(contract).filter(([name]) => names.has(name))),
    patterns: contract.patterns?.filter(isKept),
    maxSameShift: contract.maxSameShift?.filter(isKept),
    minSameShift: contract.minSameShift?.filter(isKept),
    maxShifts: contract.maxShifts.filter(isKept),
    successions: contract.successions.filter(isKept),
  };
  return {
    nurse: { ...data.nurse, skills: [], contract: mapTotals(kept, hardOnly) },
    requests: data.requests.filter(isKept),
    pins: data.pins.filter(isKept),
    absences: data.absences,
  };
}
