import { InputError, LIMITS } from '@parley/documents';
import type { Setup, ShopProblem } from '../../model/index.ts';
import { type NumberRow, Numbers } from './numbers.ts';
import { oneMachine, readList } from './one-machine.ts';
import { orderId } from './parts.ts';

const HEADINGS = ['Process Times:', 'Weights:', 'Duedates:', 'Setup Times:', 'End Problem Specification'];

export const looksLikeSetups = (text: string): boolean =>
  /^[ \t]*(Process\s+Times:|Begin\s+Problem\s+Specification)[ \t]*$/im.test(text);

const textOf = ({ words }: NumberRow): string => words.join(' ').toLowerCase();

/** The rows under a heading, up to the next one. */
function section(file: string, rows: readonly NumberRow[], position: number): NumberRow[] {
  const [start = -1, end = -1] = HEADINGS.slice(position, position + 2).map((heading, step) => {
    const found = rows.findIndex((row) => textOf(row) === heading.toLowerCase());
    // The closing line adds nothing: the setups are counted.
    if (found >= 0 || position + step === HEADINGS.length - 1) return found < 0 ? rows.length : found;
    const cause = `the file ends without the line "${heading}"; is it cut off?`;
    throw new InputError({ file, line: rows.at(-1)?.line, cause });
  });
  if (end > start + 1) return rows.slice(start + 1, end);
  throw new InputError({
    file,
    line: rows[start]?.line,
    field: HEADINGS[position],
    cause: 'no numbers follow',
  });
}

function readSetups(file: string, rows: readonly NumberRow[], jobs: number): Setup[] {
  const numbers = new Numbers(file, rows);
  const pairs = new Set<string>();
  const setups = rows.flatMap(({ words }) => {
    numbers.limitTo(words.length);
    const from = numbers.whole('setup, job before', -1, jobs - 1);
    const to = numbers.whole('setup, job after', 0, jobs - 1);
    const minutes = numbers.whole(`setup for order ${orderId(to)}, time`, 0, LIMITS.minutes);
    numbers.expectEnd('setup');
    if (from === to) return [];
    if (pairs.has(`${from} ${to}`)) throw numbers.refuse('setup', `repeated pair ${from} ${to}`);
    pairs.add(`${from} ${to}`);
    return [{ from: from < 0 ? null : orderId(from), to: orderId(to), minutes }];
  });
  if (setups.length === jobs ** 2) return setups;
  throw numbers.refuse(
    'setups',
    `${jobs} jobs need ${jobs ** 2}, but there are ${setups.length}; is the file cut off?`,
  );
}

/** Cicirello's weighted tardiness with sequence-dependent setups. */
export function parseSetups(file: string, rows: readonly NumberRow[]): ShopProblem {
  const size = rows.find((row) => textOf(row).startsWith('problem size: '));
  const jobs = size
    ? new Numbers(file, [{ ...size, words: size.words.slice(2) }]).whole('Problem Size', 1, LIMITS.operations)
    : new Numbers(file, section(file, rows, 0)).left;
  const [durations = [], weights = [], dueDates = []] = ['duration', 'weight', 'due date'].map(
    (what, position) => {
      const numbers = new Numbers(file, section(file, rows, position));
      if (numbers.left === jobs) return readList(numbers, jobs, what);
      throw numbers.refuse(`${what}s`, `there are ${numbers.left} for ${jobs} jobs`);
    },
  );
  return oneMachine({ durations, weights, dueDates }, readSetups(file, section(file, rows, 3), jobs));
}
