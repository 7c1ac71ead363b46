import { EXIT_ILLEGAL } from './exit-status.ts';

type Value = string | number;

const MOST_ROWS = 60;

/** Names come from users' files and from peers, so nothing in them may steer the console. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, '\uFFFD');

export const amount = (value: number): string => String(Math.round(value * 100) / 100);

export const signed = (value: number): string => `${value > 0 ? '+' : ''}${amount(value)}`;

export const counted = (count: number, noun: string): string =>
  `${amount(count)} ${noun}${count === 1 ? '' : 's'}`;

const MOST_NAMED = 4;

export const someOf = (items: readonly string[]): string =>
  items.slice(0, MOST_NAMED).join(', ') +
  (items.length > MOST_NAMED ? ` and ${items.length - MOST_NAMED} more` : '');

const shown = (value: Value): string => (typeof value === 'number' ? amount(value) : printable(value));

function section(title: string, lines: readonly string[], leftOut: number): string {
  const rest = leftOut > 0 ? [`… and ${leftOut} more; --json gives them all`] : [];
  return [title, ...[...lines, ...rest].map((line) => `  ${line}`.trimEnd())].join('\n');
}

/** Empty if there are no rows. Columns of numbers are set flush right. */
export function table(
  title: string,
  head: readonly string[],
  rows: readonly (readonly Value[])[],
  mostRows = MOST_ROWS,
): string {
  if (rows.length === 0) return '';
  const cells = [head, ...rows.slice(0, mostRows)].map((row) => row.map(shown));
  const widths = head.map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0)));
  const isNumeric = head.map((_, column) => rows.some((row) => typeof row[column] === 'number'));
  const lines = cells.map((row) =>
    row
      .map((cell, column) => cell[isNumeric[column] ? 'padStart' : 'padEnd'](widths[column] ?? 0))
      .join('  '),
  );
  return section(title, lines, rows.length - mostRows);
}

export const list = (title: string, items: readonly string[]): string =>
  items.length === 0
    ? ''
    : section(title, items.slice(0, MOST_ROWS).map(printable), items.length - MOST_ROWS);

export function printSections(sections: readonly string[]): void {
  process.stdout.write(`${sections.filter(Boolean).join('\n\n')}\n`);
}

export const notify = (notice: string): void => void process.stderr.write(`${printable(notice)}\n`);

/** Prints a command's result, for programs or for people. One that is not legal sets the exit status. */
export function present(
  { json }: { readonly json?: boolean },
  document: object,
  describe: () => readonly string[],
  isLegal = true,
): void {
  if (json) process.stdout.write(`${JSON.stringify(document)}\n`);
  else printSections(describe());
  if (!isLegal) process.exitCode = EXIT_ILLEGAL;
}
