import { InputError, LIMITS, Names, quote, type Sheet, unknownName } from '@parley/documents';
import { cellError, checkHeader, findHeader, gridError, type Header, strongest } from './find-header.ts';
import { dateOf, isoOf, monthDaysOf } from './first-dates.ts';
import { overlapOf, type Period, type Placing, placeDays } from './place-days.ts';
import { type RowContext, type SortedRows, sortRows } from './sort-rows.ts';

/** A grid as it was found, with the request that it was read for. */
export interface Grid extends SortedRows, Placing, GridRequest {
  readonly header: Header;
  /** The workbook's other sheets, which may explain its codes. */
  readonly legends: readonly Sheet[];
}

export interface GridRequest extends RowContext, Period {
  readonly notify: (notice: string) => void;
}

const NO_HEADER =
  'not a roster grid: no row near the top has days in a run, such as 1, 2, 3 or dates, to the right of a column of names';

/** Of a workbook with a sheet for each month, the one with the ward's days. */
function chooseHeader(path: string, sheets: readonly Sheet[], request: GridRequest): Header {
  const refuse = (cause: string) => new InputError({ file: path, cause });
  const { sheet: stated, month } = request.layout;
  const names = new Names(sheets.map(({ name }) => name));
  const named = stated === undefined ? sheets : sheets.filter(({ name }) => name === names.find(stated));
  if (stated !== undefined && named.length === 0) throw refuse(unknownName('sheet', stated, names.ids));
  const found = named.flatMap((sheet) => findHeader(sheet, request.dates?.dateOrder) ?? []);
  const headers = strongest(found);
  const [first, second] = headers;
  if (!first) throw refuse(NO_HEADER);
  // The lists behind a very short roster of Parley's own may hold a longer run by chance.
  if (first.strength < 3) return found[0] ?? first;
  if (!second) return first;
  const overlaps = headers.map((header) =>
    request.dates ? overlapOf(header, placeDays(header, request, month).firstDay, request) : 0,
  );
  const [best, rival] = headers.filter((_, place) => overlaps[place] === Math.max(...overlaps));
  if (best && !rival) return best;
  const choices = headers.map(({ sheet }) => quote(sheet.name)).join(', ');
  throw refuse(`several sheets hold a grid; keep one, or give its "sheet" in the ward file: ${choices}`);
}

/** A form with 31 columns is often used for a shorter month. */
function withoutSpareColumns(grid: Grid): Grid {
  const { header, firstDate, people, notify } = grid;
  if (firstDate === undefined) return grid;
  const real = monthDaysOf(header).findIndex(
    (number, place) => dateOf(firstDate + place).getUTCDate() !== number,
  );
  if (real < 0) return grid;
  if (people.every(({ cells }) => cells.slice(real).every((cell) => cell === '')))
    return { ...grid, header: { ...header, days: header.days.slice(0, real) } };
  const spare = `the month has no day ${header.days[real]?.value}, so that column is read as ${isoOf(firstDate + real)}`;
  notify(`${header.sheet.file}:${header.row.line}: ${spare}`);
  return grid;
}

/** As a ward file would name it. */
export const dayNameOf = ({ firstDay, firstDate }: Placing, day: number): string =>
  firstDate === undefined ? String(day) : isoOf(firstDate - firstDay + day);

/** Such as `2026-03-01 to 2026-03-31`. */
export const spanOf = ({ header: { days }, firstDay, firstDate }: Grid): string =>
  firstDate === undefined
    ? `days ${firstDay} to ${firstDay + days.length - 1}`
    : `${isoOf(firstDate)} to ${isoOf(firstDate + days.length - 1)}`;

function checkOverlap(grid: Grid): void {
  const { header, firstDay, use, dates } = grid;
  if (overlapOf(header, firstDay, grid) > 0) return;
  const day = use === 'history' ? -1 : 0;
  const wanted = use === 'history' ? 'a history must reach' : 'the ward starts on';
  const cause = `the grid shows ${spanOf(grid)}, but ${wanted} ${dates?.dateOf(day) ?? `day ${day}`}`;
  throw gridError(header, cause);
}

/** A shift in a column without a heading would be lost in silence: a day has two columns, or its heading is gone. */
function checkNoStrays({ header, people, codebook }: Grid): void {
  const { sheet, row, days } = header;
  const [first, last] = [(days[0]?.column ?? 0) - 1, (days.at(-1)?.column ?? 0) + 1];
  const labels = new Map(people.map(({ line, label }) => [line, label]));
  for (const { line, cells } of sheet.rows.filter((each) => labels.has(each.line))) {
    const column = cells.findIndex(
      (cell, place) =>
        place >= first &&
        place <= last &&
        !row.cells[place] &&
        cell !== labels.get(line) &&
        /\p{L}/u.test(cell) &&
        typeof codebook.meaningOf(cell) === 'object',
    );
    if (column < 0) continue;
    const cause = `${quote(cells[column] ?? '')} stands under no day; a grid needs one column for each day`;
    throw cellError(header, line, column, cause);
  }
}

/** Finds the days and the people of a person-by-day grid. Its cells stay as they were typed. Throws `InputError`. */
export function readGrid(path: string, sheets: readonly Sheet[], request: GridRequest): Grid {
  const header = chooseHeader(path, sheets, request);
  const { file, rows } = header.sheet;
  checkHeader(header);
  if (rows.length > 2 * LIMITS.staff)
    throw new InputError(`${file}: too large for a roster grid: more than ${2 * LIMITS.staff} rows`);
  const legends = sheets.filter((sheet) => sheet !== header.sheet);
  const placing = placeDays(header, request, request.layout.month);
  const found = { ...request, header, legends, ...placing, ...sortRows(header, request) };
  checkNoStrays(found);
  const grid = withoutSpareColumns(found);
  checkOverlap(grid);
  return grid;
}
