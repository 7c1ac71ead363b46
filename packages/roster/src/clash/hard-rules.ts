import type { NurseFile } from '../model/nurse-model.ts';
import type { Contract } from '../problem.ts';
import { counted, hours, shiftOrAny } from '../wording.ts';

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
  maxMinutes: (value: number) => `at most ${hours(value)}`,
  minMinutes: (value: number) => `at least ${hours(value)}`,
} as const;

const LIMITS = Object.keys(LIMIT_TEXTS) as (keyof typeof LIMIT_TEXTS)[];

const isHard = ({ weight }: { readonly weight: unknown }) => weight === 'hard';

/** The many small rules come first: a clash is sought without them first, and so comes out short. */
export function listHardRules({ nurse: { contract }, pins, requests }: NurseFile): HardRule[] {
  return [
    ...contract.successions.filter(isHard).map((source) => ({
      rule: 'succession',
      text: `no shift ${source.next} after shift ${source.first}`,
      source,
    })),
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
    ...contract.maxShifts.filter(isHard).map((source) => ({
      rule: 'maxShifts',
      text: `shift ${source.shift} at most ${counted(source.value, 'time')}`,
      source,
    })),
    ...LIMITS.flatMap((rule) => {
      const source = contract[rule];
      return source && isHard(source) ? [{ rule, text: LIMIT_TEXTS[rule](source.value), source }] : [];
    }),
  ];
}

/** The nurse with these rules and no others. Her history and absences are facts, and stay. */
export function withOnly(file: NurseFile, rules: readonly HardRule[]): NurseFile {
  const sources = new Set(rules.map((rule) => rule.source));
  const names = new Set(rules.map((rule) => rule.rule));
  const isKept = (source: object) => sources.has(source);
  const { contract } = file.nurse;
  const kept: Contract = {
    ...Object.fromEntries(LIMITS.filter((name) => names.has(name)).map((name) => [name, contract[name]])),
    maxShifts: contract.maxShifts.filter(isKept),
    successions: contract.successions.filter(isKept),
  };
  return {
    nurse: { ...file.nurse, skills: [], contract: kept },
    requests: file.requests.filter(isKept),
    pins: file.pins.filter(isKept),
    absences: file.absences,
  };
}
