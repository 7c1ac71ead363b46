import {
  clockOf,
  Dates,
  type Field,
  Names,
  readDates,
  readSheets,
  resolveFrom,
  type TextOptions,
  toStandardError,
  WEEKDAYS,
} from '@parley/documents';
import type { Tree } from '@parley/documents/tree';
import { id } from '@parley/documents/values';
import { DateTime } from 'luxon';
import * as z from 'zod';
import { readShifts } from '../yaml/read-shifts.ts';
import { wardSchema } from '../yaml/schema.ts';
import { WEEKDAY_NAMES } from './day-readings.ts';
import { entriesOf, itemsOf, type Kept, treeFrom } from './edit-tree.ts';
import { gridError } from './find-header.ts';
import { isoOf } from './first-dates.ts';
import { coverFrom } from './grid-cover.ts';
import { type Days, daysOf, linesOf, someNames } from './grid-lines.ts';
import { rosterPeople, staffFrom } from './grid-staff.ts';
import { type Codes, readCodes } from './read-codes.ts';
import { type Grid, type GridRequest, readGrid, spanOf } from './read-grid.ts';
import { type GridSource, gridKeys } from './schema.ts';

/** As much of a ward file as its grids are read by. The grids may supply what is missing. */
const partialWard = z.object({
  ...gridKeys,
  days: wardSchema.shape.days.optional(),
  shifts: z.array(wardSchema.shape.shifts.element).default([]),
  skills: wardSchema.shape.skills,
  staff: z.array(z.object({ id })).default([]),
});

type Context = Omit<GridRequest, 'use' | 'layout'> & { readonly path: string; readonly encoding?: string };

async function open({ file, ...layout }: GridSource, use: GridRequest['use'], context: Context) {
  const path = resolveFrom(context.path, file);
  return readGrid(path, await readSheets(path, context), { ...context, use, layout });
}

/** The ward file's keys that say when day 0 is, as far as the grid shows it. */
function datesOf(grid: Grid): { start?: string; firstWeekday?: string } {
  const { header, firstDate, firstDay, notify } = grid;
  if (firstDate !== undefined) {
    if (header.reading.form !== 'dates') notify(`${header.sheet.file}: the days are read as ${spanOf(grid)}`);
    return { start: isoOf(firstDate - firstDay) };
  }
  const near = header.sheet.rows.filter(({ line }) => Math.abs(line - header.row.line) <= 1);
  const columns = header.days.slice(-firstDay, 2 - firstDay);
  const weekdays = near.map(({ cells }) =>
    columns.map(({ column }) => WEEKDAY_NAMES.read(cells[column] ?? '')?.value),
  );
  const [weekday] = weekdays.find((values) => values.every((value) => value !== undefined)) ?? [];
  if (weekday === undefined)
    notify(`${header.sheet.file}: no month and year found; give "start" in the ward file`);
  return { firstWeekday: WEEKDAYS[weekday ?? -1] };
}

async function readRoster(root: Field, source: GridSource, codes: Codes, context: Context) {
  const grid = await open(source, 'roster', context);
  const lines = rosterPeople(grid);
  if (lines.size === 0) {
    const cause = 'no people found under these days; if their shifts are numbers, list those under "codes"';
    throw gridError(grid.header, cause);
  }
  const demand = root.at('roster', 'demand');
  if (source.demand && root.has('cover')) throw demand.error('give either this or "cover", not both');
  const crew = [...lines.values(), ...grid.borrowed.map((row) => daysOf(grid, row))];
  const found = {
    ...(context.dates ? {} : datesOf(grid)),
    days: grid.firstDay + grid.header.days.length,
    cover: root.has('cover') ? undefined : coverFrom(demand, grid, crew, codes),
  };
  return { lines, found, placing: grid };
}

/** Those who have left since are passed over. */
async function readHistory(source: GridSource, context: Context): Promise<Map<string, Days>> {
  const grid = await open(source, 'history', context);
  const { staff, notify } = grid;
  const people = grid.people.filter(({ label }) => staff.find(label) !== undefined);
  const lines = linesOf({ ...grid, people, borrowed: [] }, () => undefined);
  const missing = staff.ids.filter((each) => !lines.has(each));
  if (missing.length > 0)
    notify(`${grid.header.sheet.file}: no row, and so no history, for ${someNames(missing)}`);
  return lines;
}

type Found = Partial<Awaited<ReturnType<typeof readRoster>>['found']>;

/** What the file states comes first. The keys that name grids have done their work, and go. */
function completed(
  tree: Tree,
  line: number,
  found: Found,
  { shifts, aliases }: Codes,
  staff: readonly Kept[],
): Tree {
  const { start, firstWeekday, days, cover } = found;
  const coded = shifts.map((shift) => ({
    id: shift.id,
    start: shift.start === undefined ? undefined : clockOf(shift.start),
    minutes: shift.minutes,
  }));
  const entries = new Map([
    ...Object.entries({ kind: undefined, start, firstWeekday, days }),
    ...entriesOf(tree),
  ]);
  entries.set('shifts', [...itemsOf(tree, 'shifts'), ...coded]);
  entries.set('staff', staff);
  entries.set('cover', entries.get('cover') ?? cover);
  entries.set('codes', aliases.size > 0 ? aliases : undefined);
  for (const key of ['roster', 'history']) entries.delete(key);
  return { ...tree, ...treeFrom(entries, line), line: tree.line };
}

/** The ward file as if all that its grids and codes say had been typed into it. Throws `InputError`. */
export async function withGrids(
  root: Field,
  path: string,
  options: TextOptions & { readonly dates?: Dates },
) {
  const { dates: inherited, notify = toStandardError, encoding } = options;
  const dates = root.has('start') || inherited ? readDates(root, inherited) : undefined;
  const ward = root.require(partialWard);
  const codes = readCodes(root.at('codes'), ward.codes ?? new Map(), readShifts(root, ward), ward.skills);
  const { codebook } = codes;
  const ids = ward.staff.map((nurse) => nurse.id);
  const context = { path, dates, days: ward.days, codebook, staff: new Names(ids), notify, encoding };
  const own = ward.roster && (await readRoster(root, ward.roster, codes, context));
  const { lines: roster = new Map<string, Days>(), placing = { firstDay: 0 } } = own ?? {};
  const found: Found = own?.found ?? {};

  const dated = found.start === undefined ? dates : new Dates(DateTime.fromISO(found.start, { zone: 'utc' }));
  const later = { ...context, dates: dated, staff: new Names([...ids, ...roster.keys()]) };
  const history = ward.history ? await readHistory(ward.history, later) : new Map<string, Days>();

  const { line } = root.at(ward.roster ? 'roster' : 'codes');
  const listed = itemsOf(root.tree, 'staff').map((entry, place) => [ids[place] ?? '', entry.tree] as const);
  const days = ward.days ?? found.days ?? 0;
  const staff = staffFrom({ listed, roster, history, placing, days, codebook, line });
  const { nameColumn, ignore, demand } = ward.roster ?? {};
  const paths = [ward.roster, ward.history].flatMap((source) =>
    source ? resolveFrom(path, source.file) : [],
  );
  return {
    root: root.rewritten(completed(root.tree, line, found, codes, staff)),
    grids: { codes: codes.aliases, layout: { nameColumn, ignore, demand }, paths },
  };
}
