import { InputError } from '@parley/documents';
import type { ShopProblem } from '../../model/index.ts';
import { FormatMismatch, isNumber, type NumberRow, splitRows } from './numbers.ts';
import { parseRoutes } from './parse-routes.ts';
import { looksLikeSetups, parseSetups } from './parse-setups.ts';
import { parseTardiness } from './parse-tardiness.ts';

export const BENCHMARK_FORMATS = ['jobshop', 'fjs', 'jit', 'wt', 'wt-setups'] as const;

type Format = (typeof BENCHMARK_FORMATS)[number];
type NumberFormat = Exclude<Format, 'wt-setups'>;

/** Enough of a file to tell whether it consists of numbers. */
const SAMPLE_LENGTH = 20_000;

export function looksLikeBenchmark(text: string): boolean {
  if (looksLikeSetups(text)) return true;
  const rows = splitRows(text.slice(0, SAMPLE_LENGTH));
  const areNumbers = rows.map(({ words }) => words.every(isNumber));
  return areNumbers[0] === true || 2 * areNumbers.filter(Boolean).length > rows.length;
}

/** Collections put a title or a credit above the numbers. */
function withoutTitle(rows: readonly NumberRow[]): readonly NumberRow[] {
  const first = rows.findIndex(({ words }) => isNumber(words[0]));
  return rows.slice(Math.max(0, first));
}

function parseAs(file: string, rows: readonly NumberRow[], format: NumberFormat, isNamed: boolean) {
  return format === 'wt' ? parseTardiness(file, rows, isNamed) : [parseRoutes(file, rows, format, isNamed)];
}

/** Almost any numbers pass for weighted tardiness, so a file that begins with a header is not tried as that. */
function candidatesFor(rows: readonly NumberRow[]): NumberFormat[] {
  const width = rows[0]?.words.length;
  if (width !== 2 && width !== 3) return ['wt'];
  const isEven = rows.every(({ words }) => words.length === width);
  return isEven ? ['jobshop', 'fjs', 'jit', 'wt'] : ['jobshop', 'fjs', 'jit'];
}

function recognise(file: string, rows: readonly NumberRow[]): ShopProblem[] {
  const readings: { format: Format; instances: ShopProblem[] }[] = [];
  const mismatches: { format: Format; error: FormatMismatch }[] = [];
  for (const format of candidatesFor(rows)) {
    try {
      readings.push({ format, instances: parseAs(file, rows, format, false) });
    } catch (error) {
      if (!(error instanceof FormatMismatch)) throw error;
      mismatches.push({ format, error });
    }
  }
  const [reading, rival] = readings;
  if (rival) {
    const choices = readings.map(({ format }) => `--format ${format}`).join(' or ');
    throw new InputError(`${file}: the numbers fit more than one format; choose with ${choices}`);
  }
  if (reading) return reading.instances;
  const { format, error } = mismatches.reduce((one, other) =>
    other.error.numbersRead > one.error.numbersRead ? other : one,
  );
  throw new InputError(`${error.message} (read as ${format}; --format chooses another format)`);
}

/** The instances in a benchmark file. Without `format`, the one format that fits all of it is taken. */
export function parseBenchmark(file: string, text: string, format?: Format): ShopProblem[] {
  const rows = splitRows(text);
  if (format === 'wt-setups' || (!format && looksLikeSetups(text))) return [parseSetups(file, rows)];
  return format ? parseAs(file, withoutTitle(rows), format, true) : recognise(file, withoutTitle(rows));
}
