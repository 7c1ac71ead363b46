import { LIMITS } from '@parley/documents';
import type { Contract, Nurse, Succession } from '../../model/index.ts';
import { Words } from './words.ts';

/** The competition's own. */
export const WEIGHTS = {
  cover: 30,
  sameShift: 15,
  workRun: 30,
  restRun: 30,
  request: 10,
  halfWeekend: 30,
  shifts: 20,
  weekend: 30,
} as const;

export const MOST_WEEKS = Math.floor(LIMITS.days / 7);

export interface InrcScenario {
  readonly name: string;
  readonly weeks: number;
  readonly skills: ReadonlySet<string>;
  readonly shifts: ReadonlySet<string>;
  readonly nurses: ReadonlyMap<string, Omit<Nurse, 'history'>>;
  readonly contractNames: ReadonlyMap<string, string>;
}

function readSuccessions(words: Words, shifts: ReadonlySet<string>): Succession[] {
  words.expect('FORBIDDEN_SHIFT_TYPES_SUCCESSIONS');
  const successions: Succession[] = [];
  while (!words.isAt('CONTRACTS')) {
    const first = words.oneOf('shift', shifts);
    for (let left = words.whole(`shifts barred after ${first}`, shifts.size); left > 0; left--)
      successions.push({ first, next: words.oneOf('shift', shifts), weight: 'hard' });
  }
  return successions;
}

type PairedRule = 'TotalShifts' | 'ConsecutiveShifts' | 'ConsecutiveDaysOff';

function readLimits(words: Words, id: string): Partial<Contract> {
  const limits = (rule: PairedRule, what: string, weight: number) => {
    const [least, most] = words.range(`${id}, ${what}`, LIMITS.count);
    return { [`min${rule}`]: { value: least, weight }, [`max${rule}`]: { value: most, weight } };
  };
  return {
    ...limits('TotalShifts', 'assignments', WEIGHTS.shifts),
    ...limits('ConsecutiveShifts', 'working days in a row', WEIGHTS.workRun),
    ...limits('ConsecutiveDaysOff', 'days off in a row', WEIGHTS.restRun),
    maxWeekends: { value: words.whole(`${id}, weekends`, LIMITS.count), weight: WEIGHTS.weekend },
    ...(words.whole(`${id}, complete weekends`, 1) === 1 && {
      wholeWeekends: { weight: WEIGHTS.halfWeekend },
    }),
  };
}

export function parseInrcScenario(file: string, text: string): InrcScenario {
  const words = new Words(file, text, 'scenario');
  words.expect('SCENARIO');
  const name = words.next('SCENARIO');
  words.expect('WEEKS');
  const weeks = words.whole('WEEKS', MOST_WEEKS, 1);
  const skills = new Set(words.named('SKILLS', LIMITS.skills, () => null).keys());
  const runs = words.named('SHIFT_TYPES', LIMITS.shifts, (id) => words.range(`${id} in a row`, LIMITS.count));
  if (runs.size === 0) throw words.error('SHIFT_TYPES', 'must be at least 1');
  const shifts = new Set(runs.keys());
  const runLimits = (end: 0 | 1) =>
    [...runs].map(([shift, range]) => ({ shift, value: range[end], weight: WEIGHTS.sameShift }));
  const common = {
    maxShifts: [],
    successions: readSuccessions(words, shifts),
    minSameShift: runLimits(0),
    maxSameShift: runLimits(1),
  };
  const contracts = words.named('CONTRACTS', LIMITS.staff, (id) => readLimits(words, id));
  const contractNames = new Map<string, string>();
  const nurses = words.named('NURSES', LIMITS.staff, (id) => {
    const contractName = words.oneOf('contract', contracts);
    contractNames.set(id, contractName);
    const contract = { ...common, ...contracts.get(contractName) };
    const length = words.whole(`${id}, number of skills`, skills.size);
    return { id, contract, skills: Array.from({ length }, () => ({ id: words.oneOf('skill', skills) })) };
  });
  words.end('NURSES');
  return { name, weeks, skills, shifts, nurses, contractNames };
}
