import type { Limit } from '../problem.ts';
import { counted } from '../wording.ts';
import type { Entry, NurseDays } from './nurse-days.ts';

/** Days in a row. `first` is negative if the run began in the history. */
interface Run {
  readonly first: number;
  readonly last: number;
  /** Each day beside it is known, and excuses nothing. */
  readonly isEnclosed: boolean;
}

interface RunKind {
  /** As in "Ann works 3 days in a row". */
  readonly verb: string;
  readonly belongs: (entry: Entry) => boolean;
  /** A run beside such a day is exempt from its minimum. */
  readonly excuses: (entry: Entry) => boolean;
}

const WORK: RunKind = { verb: 'works', belongs: ({ onDuty }) => onDuty, excuses: () => false };
const REST: RunKind = { verb: 'is off', belongs: ({ onDuty }) => !onDuty, excuses: () => false };
const sameShift = (id: string): RunKind => ({
  verb: `works shift ${id}`,
  belongs: ({ shift }) => shift?.id === id,
  excuses: ({ onDuty, shift }) => onDuty && !shift,
});

export function checkRuns({ staff, contract, known, charge }: NurseDays): void {
  const checkLong = (rule: string, limit: Limit | undefined, kind: RunKind) => {
    if (!limit) return;
    for (const run of findRuns(known, kind)) {
      const day = Math.max(0, run.first + limit.value);
      if (day > run.last) continue;
      const message = `${staff} ${kind.verb} ${describe(run)}; the most allowed is ${limit.value}.`;
      charge(limit.weight, run.last - day + 1, { rule, day, message });
    }
  };
  const checkShort = (rule: string, limit: Limit | undefined, kind: RunKind) => {
    if (!limit) return;
    for (const run of findRuns(known, kind)) {
      const missing = limit.value - (run.last - run.first + 1);
      // A run that ends on the eve of day 0 is cut short by this plan, so it counts.
      if (missing <= 0 || !run.isEnclosed || run.last < -1) continue;
      const message = `${staff} ${kind.verb} ${describe(run)}; the least allowed is ${limit.value}.`;
      charge(limit.weight, missing, { rule, day: Math.max(0, run.first), message });
    }
  };
  checkLong('maxConsecutiveShifts', contract.maxConsecutiveShifts, WORK);
  checkShort('minConsecutiveShifts', contract.minConsecutiveShifts, WORK);
  checkLong('maxConsecutiveDaysOff', contract.maxConsecutiveDaysOff, REST);
  checkShort('minConsecutiveDaysOff', contract.minConsecutiveDaysOff, REST);
  for (const limit of contract.maxSameShift ?? []) checkLong('maxSameShift', limit, sameShift(limit.shift));
  for (const limit of contract.minSameShift ?? []) checkShort('minSameShift', limit, sameShift(limit.shift));
}

function findRuns(known: readonly Entry[], { belongs, excuses }: RunKind): Run[] {
  const runs: Run[] = [];
  for (let from = 0; from < known.length; from++) {
    if (!belongs(known[from]!)) continue;
    let to = from;
    while (to + 1 < known.length && belongs(known[to + 1]!)) to++;
    const isInside = from > 0 && to + 1 < known.length;
    const isEnclosed = isInside && !excuses(known[from - 1]!) && !excuses(known[to + 1]!);
    runs.push({ first: known[from]!.day, last: known[to]!.day, isEnclosed });
    from = to;
  }
  return runs;
}

function describe({ first, last }: Run): string {
  const end = last < 0 ? 'just before day 0' : `on day ${last}`;
  return `${counted(last - first + 1, 'day')} in a row, ending ${end}`;
}
