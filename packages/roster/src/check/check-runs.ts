import type { Limit } from '../problem.ts';
import { counted } from '../wording.ts';
import type { Diary, Entry } from './diary.ts';
import type { Ledger } from './ledger.ts';

/** Days in a row. `first` is negative if the run began in the history. */
interface Run {
  readonly first: number;
  readonly last: number;
  /** The days on either side of it, where they are known. */
  readonly neighbours: readonly (Entry | undefined)[];
}

interface RunRule {
  readonly rule: string;
  readonly limit: Limit | undefined;
  /** As in "Ann works 3 days in a row". */
  readonly verb: string;
  readonly belongs: (entry: Entry) => boolean;
  /** A run beside such a day is exempt from its minimum. */
  readonly excuses?: (entry: Entry) => boolean;
}

const WORK = { verb: 'works', belongs: ({ onDuty }: Entry) => onDuty };
const REST = { verb: 'is off', belongs: ({ onDuty }: Entry) => !onDuty };
const sameShift = (id: string) => ({
  verb: `works shift ${id}`,
  belongs: ({ shift }: Entry) => shift?.id === id,
  excuses: ({ onDuty, shift }: Entry) => onDuty && !shift,
});

export function checkRuns(diary: Diary, ledger: Ledger): void {
  const { contract } = diary;
  const named = (rule: `${'max' | 'min'}Consecutive${'Shifts' | 'DaysOff'}`) => ({
    rule,
    limit: contract[rule],
  });
  const byShift = (rule: 'maxSameShift' | 'minSameShift') =>
    (contract[rule] ?? []).map((limit) => ({ rule, limit, ...sameShift(limit.shift) }));
  for (const rule of [
    { ...named('maxConsecutiveShifts'), ...WORK },
    { ...named('maxConsecutiveDaysOff'), ...REST },
    ...byShift('maxSameShift'),
  ])
    checkLongRuns(diary, rule, ledger);
  for (const rule of [
    { ...named('minConsecutiveShifts'), ...WORK },
    { ...named('minConsecutiveDaysOff'), ...REST },
    ...byShift('minSameShift'),
  ])
    checkShortRuns(diary, rule, ledger);
}

function findRuns({ known }: Diary, belongs: RunRule['belongs']): Run[] {
  const runs: Run[] = [];
  for (let from = 0; from < known.length; from++) {
    if (!belongs(known[from]!)) continue;
    let to = from;
    while (to + 1 < known.length && belongs(known[to + 1]!)) to++;
    runs.push({
      first: known[from]!.day,
      last: known[to]!.day,
      neighbours: [known[from - 1], known[to + 1]],
    });
    from = to;
  }
  return runs;
}

function checkLongRuns(diary: Diary, { rule, limit, verb, belongs }: RunRule, ledger: Ledger): void {
  if (!limit) return;
  const { staff } = diary;
  for (const run of findRuns(diary, belongs)) {
    const day = Math.max(0, run.first + limit.value);
    if (day > run.last) continue;
    const message = `${staff} ${verb} ${describe(run)}; the most allowed is ${limit.value}.`;
    ledger.charge(limit.weight, run.last - day + 1, { rule, staff, day, message });
  }
}

function checkShortRuns(
  diary: Diary,
  { rule, limit, verb, belongs, excuses }: RunRule,
  ledger: Ledger,
): void {
  if (!limit) return;
  const { staff } = diary;
  for (const run of findRuns(diary, belongs)) {
    const missing = limit.value - (run.last - run.first + 1);
    // A run that ends on the eve of day 0 is cut short by this plan, so it counts.
    const endedInHistory = run.last < -1;
    if (missing <= 0 || endedInHistory || run.neighbours.some((entry) => !entry || excuses?.(entry)))
      continue;
    const message = `${staff} ${verb} ${describe(run)}; the least allowed is ${limit.value}.`;
    ledger.charge(limit.weight, missing, { rule, staff, day: Math.max(0, run.first), message });
  }
}

function describe({ first, last }: Run): string {
  const end = last < 0 ? 'just before day 0' : `on day ${last}`;
  return `${counted(last - first + 1, 'day')} in a row, ending ${end}`;
}
