import {
  ALIASES,
  Faults,
  Field,
  findHeader,
  Headings,
  leaf,
  list,
  type Mapping,
  mapping,
  Names,
  type Notify,
  quote,
  readTime,
  recordOf,
  rowTree,
  type Shape,
  type Sheet,
  splitTable,
  TEXT,
  type Tree,
  warnOfSerialDates,
} from '@parley/documents';
import type { ProblemFile } from '../read-problem.ts';

const NUMBER: Shape = { form: 'number' };

const headingsOf = (columns: Record<string, Shape>, required: readonly string[], aliases = {}) =>
  new Headings(recordOf(Object.entries(columns), required), { ...ALIASES, ...aliases });

const HEADINGS = {
  ward: headingsOf({ staff: TEXT, day: NUMBER, shift: TEXT, skill: TEXT, ward: TEXT }, [
    'staff',
    'day',
    'shift',
  ]),
  shop: headingsOf(
    {
      order: TEXT,
      operation: TEXT,
      machine: TEXT,
      start: NUMBER,
      end: NUMBER,
      pauses: TEXT,
      home: TEXT,
      status: TEXT,
    },
    ['order', 'operation', 'machine', 'start', 'end'],
    { order: ['order id', 'job'], operation: ['step'] },
  ),
  terminal: headingsOf({ destination: TEXT, minute: NUMBER, time: NUMBER, passengers: NUMBER }, [
    'destination',
    'passengers',
  ]),
};

/** Whether the sheet has the columns of a plan with one row for each shift, operation or departure. */
export function isPlanTable(sheet: Sheet, kind: ProblemFile['kind']): boolean {
  const headings = HEADINGS[kind];
  const columns = headings.match(findHeader(sheet, headings)?.cells ?? []);
  return headings.required.every((name) => columns.some((column) => column?.name === name));
}

function textIn(row: Mapping, key: string): string | undefined {
  const cell = row.entries.get(key);
  return cell?.form === 'leaf' ? cell.text : undefined;
}

const withCell = (row: Mapping, key: string, cell: Tree | undefined): Mapping =>
  cell ? mapping(row, [...row.entries, [key, cell]]) : row;

/** Each id as the problem spells it. One that it does not have stays, to be refused. */
function respelt(row: Mapping, columns: Readonly<Record<string, Names | undefined>>): Mapping {
  return Object.entries(columns).reduce((result, [key, names]) => {
    const [cell, id] = [row.entries.get(key), names?.find(textIn(row, key) ?? '')];
    return withCell(result, key, cell && id !== undefined ? leaf(cell, id) : undefined);
  }, row);
}

const namesOf = (items: readonly { readonly id: string }[]) => new Names(items.map(({ id }) => id));

/** Such as `20..35; 50..55`. */
function pausesIn(row: Mapping): Tree | undefined {
  const place = { ...row, column: 'pauses' };
  const pauses = textIn(row, 'pauses')
    ?.split(/[;|\n]/)
    .filter((pause) => pause.trim() !== '')
    .map((pause) => {
      const [start = '', end = '', ...rest] = pause
        .replace(/^\s*(\d+)\s*-\s*(\d+)\s*$/, '$1..$2')
        .split('..')
        .map((part) => part.trim());
      return mapping(place, [
        ['start', leaf(place, start)],
        ['end', leaf(place, [end, ...rest].join('..'))],
      ]);
    });
  return pauses && list(place, pauses);
}

function shopLists(rows: readonly Mapping[], { problem }: Extract<ProblemFile, { kind: 'shop' }>) {
  const [order, machine] = [namesOf(problem.orders), namesOf(problem.machines)];
  const steps = new Map(problem.orders.map(({ id, operations }) => [id, namesOf(operations)]));
  const named = rows.map((row) =>
    respelt(row, { order, machine, operation: steps.get(order.find(textIn(row, 'order') ?? '') ?? '') }),
  );
  const isRejected = (row: Mapping) => textIn(row, 'status')?.toLowerCase() === 'rejected';
  const rejected = named.filter(isRejected).map((row) => row.entries.get('order') ?? leaf(row, ''));
  const operations = named
    .filter((row) => !isRejected(row))
    .map((row) => withCell(row, 'pauses', pausesIn(row)));
  return { operations, ...(rejected.length > 0 && { rejected }) };
}

/** Parley writes each departure both as a minute and as a time, and an edit may have changed just one. */
function departureOf(row: Mapping, { dates }: ProblemFile, faults: Faults): Mapping {
  const [minute, time] = [textIn(row, 'minute'), textIn(row, 'time')];
  if (minute === undefined || time === undefined) return withCell(row, 'time', row.entries.get('minute'));
  const meant = /^\d+$/.test(time) ? Number(time) : readTime(time, 'minute', dates);
  const cell = row.entries.get('minute');
  if (typeof meant === 'number' && cell?.form === 'leaf' && meant !== cell.value) {
    const cause = `${quote(time)} is minute ${meant}, but "minute" is ${quote(minute)}; change both, or clear one`;
    faults.add({ file: row.file ?? '', line: row.line, field: 'time', cause });
  }
  return row;
}

/** The document that the same plan would give as JSON. Throws `InputError`. */
export function planTableDocument(sheet: Sheet, file: ProblemFile, notify: Notify): Field {
  const faults = new Faults();
  const headings = HEADINGS[file.kind];
  const owners =
    file.kind === 'ward'
      ? file.problem.staff
      : file.kind === 'shop'
        ? file.problem.orders
        : file.problem.destinations;
  const rows = splitTable(
    sheet,
    headings,
    notify,
    owners.map(({ id }) => id),
  ).map((row) => rowTree(row, headings.shape, faults));
  const lists = (): Record<string, Tree[]> => {
    if (file.kind === 'shop') return shopLists(rows, file);
    if (file.kind === 'ward') {
      const names = {
        staff: namesOf(file.problem.staff),
        shift: namesOf(file.problem.shifts),
        skill: new Names(file.skills ?? []),
      };
      return { assignments: rows.map((row) => respelt(row, names)) };
    }
    const destination = namesOf(file.problem.destinations);
    return { departures: rows.map((row) => departureOf(respelt(row, { destination }), file, faults)) };
  };
  const top = { file: sheet.file, line: 0 };
  const root = mapping(
    top,
    Object.entries(lists()).map(([key, items]) => [key, list(top, items)]),
  );
  faults.throwIfAny();
  if (file.dates) warnOfSerialDates(root, file.dates, notify);
  return Field.of(sheet.file, root, (path) => (path.length > 2 ? String(path[2]) : '')).dated(file.dates);
}
