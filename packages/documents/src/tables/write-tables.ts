import {
  isRecord,
  listOf,
  type Plain,
  type PlainRecord,
  type RecordShape,
  type Shape,
  valueFormOf,
} from '../document/shape.ts';
import { type Headings, words } from './headings.ts';
import { type Layout, recordAt, type TableLayout } from './layout.ts';
import type { Blanks, Table } from './table.ts';

/** The one null that a blank cell cannot stand for. */
const DAY_OFF = 'off';

export type Row = ReadonlyMap<string, string | number>;

/** A list as `a|b`, or as in a YAML file where that would not read back. */
export function listCell(items: readonly Plain[], shape?: Shape): string | number {
  const isSimple = (item: Plain) => typeof item !== 'object' && !/^[[{]|[|,;\n]/.test(String(item));
  if (items.length === 0 || !items.every(isSimple)) return JSON.stringify(items);
  const [first] = items;
  return items.length === 1 && typeof first === 'number' && valueFormOf(shape) === 'number'
    ? first
    : items.join('|');
}

/** The cells that hold `value`, by heading. */
export function cellsOf(
  name: string,
  value: Plain | undefined,
  shape: Shape | undefined,
): [string, string | number][] {
  if (value === undefined || value === null) return [];
  if (typeof value === 'boolean') return [[name, value ? 'yes' : 'no']];
  if (!isRecord(value)) {
    if (shape?.form !== 'list' && typeof value !== 'object') return [[name, value]];
    return listOf(value).length === 0 ? [] : [[name, listCell(listOf(value), shape)]];
  }
  if (shape?.form === 'map')
    return Object.entries(value).flatMap(([id, item]) => cellsOf(`${name} (${id})`, item, shape.item));
  if (shape?.form !== 'record') return [[name, JSON.stringify(value)]];
  const cells = Object.entries(value).flatMap(([key, item]) =>
    cellsOf(key === shape.main ? name : `${name} ${words(key)}`, item, shape.fields.get(key)),
  );
  return shape.main === 'weight' && value.weight === undefined ? [[name, 'yes'], ...cells] : cells;
}

export const rowOf = (record: PlainRecord, shape: RecordShape, skipped: readonly string[] = []): Row =>
  new Map(
    Object.entries(record).flatMap(([key, value]) =>
      skipped.includes(key)
        ? []
        : cellsOf(
            words(key),
            value ?? (shape.required.includes(key) ? DAY_OFF : undefined),
            shape.fields.get(key),
          ),
    ),
  );

/** The columns in use and those of `always`, in the order of the schema. */
export function tableOf(
  name: string,
  rows: readonly Row[],
  { columns, required }: Headings,
  always: readonly string[] = [],
): Table {
  const used = new Set([...required, ...always]);
  for (const row of rows) for (const heading of row.keys()) used.add(heading);
  const rank = (heading: string) =>
    columns.findIndex((column) => column.name === heading.replace(/ \(.*/s, ''));
  const header = [...used].sort((one, other) => rank(one) - rank(other));
  return { name, rows: [header, ...rows.map((row) => header.map((heading) => row.get(heading) ?? ''))] };
}

const inFull = (item: Plain): PlainRecord => (isRecord(item) ? item : { id: item });

function itemsOf(
  document: PlainRecord,
  { key, owners, unowned, rowOf: recordOf }: TableLayout,
): PlainRecord[] {
  const within = (owner: Plain | undefined) =>
    listOf(isRecord(owner) ? owner[key] : undefined).map((item) => recordOf?.(item) ?? inFull(item));
  if (owners === undefined) return within(document);
  const owned = Object.entries(owners).flatMap(([column, listKey]) =>
    listOf(document[listKey]).flatMap((owner) =>
      within(owner).map((item) => ({ [column]: inFull(owner).id, ...item })),
    ),
  );
  return [...within(unowned === undefined ? undefined : document[unowned]), ...owned];
}

function rulesTable(name: string, cells: Row, blanks: readonly string[]): Table {
  const names = new Set([...cells.keys(), ...blanks].map((heading) => heading.replace(/ weight$/, '')));
  const rows = Array.from(names, (rule) => [rule, cells.get(rule) ?? '', cells.get(`${rule} weight`) ?? '']);
  return { name, rows: [['rule', 'value', 'weight'], ...rows] };
}

/** The counterpart of `sheetsDocument`. */
export function tablesOf(document: PlainRecord, layout: Layout, blanks: Blanks = {}): Table[] {
  const { shape, tables, settings = [], special } = layout;
  const owned = tables.flatMap(({ key, owners }) => (owners ? [key] : []));
  const elsewhere = [...settings, ...tables.map(({ key }) => key), special?.key ?? ''];
  const general = new Map([...rowOf(document, shape, elsewhere)]);
  for (const name of blanks.Settings ?? []) if (!general.has(name)) general.set(name, '');
  const rules = settings.map((key) => {
    const name = key.replace(/^./, (first) => first.toUpperCase());
    return rulesTable(
      name,
      rowOf(inFull(document[key] ?? {}), recordAt(shape, key), owned),
      blanks[name] ?? [],
    );
  });
  const lists = tables.flatMap((table) => {
    const [name = ''] = table.names;
    const rows = itemsOf(document, table).map((item) =>
      rowOf(item, table.headings.shape, table.owners ? [] : owned),
    );
    const isNeeded = rows.length > 0 || name in blanks || shape.required.includes(table.key);
    return isNeeded ? [tableOf(name, rows, table.headings, blanks[name])] : [];
  });
  return [
    { name: 'Settings', rows: [['setting', 'value'], ...general] },
    ...(special?.write(listOf(document[special.key]).filter(isRecord), blanks) ?? []),
    ...lists,
    ...rules.filter(({ rows }) => rows.length > 1),
  ];
}
