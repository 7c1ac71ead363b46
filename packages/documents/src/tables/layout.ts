import type { PlainRecord, RecordShape, Shape } from '../document/shape.ts';
import type { Mapping, Path, Tree } from '../document/tree.ts';
import type { Notify } from '../encoding.ts';
import type { Faults } from '../faults.ts';
import type { Sheet } from '../sheets/sheet.ts';
import type { Aliases, Headings } from './headings.ts';
import type { Blanks, Table } from './table.ts';

/** A sheet with one row for each item of a list. */
export interface TableLayout {
  readonly key: string;
  /** The one that Parley writes comes first. */
  readonly names: readonly string[];
  readonly headings: Headings;
  /** If the list lies within another's items: the column that names the item, and the key of that other list. */
  readonly owners?: Readonly<Record<string, string>>;
  /** The key that takes the rows which name no owner. */
  readonly unowned?: string;
  /** Where a row is not simply an item. */
  readonly itemsOf?: (row: Mapping) => Tree[];
  readonly rowOf?: (item: PlainRecord[string]) => PlainRecord;
}

/** Names that mean the same in any case and spacing. */
export interface Reference {
  /** Tested on paths such as `.staff.history`, and `.rules.maxShifts.*` for the keys there. */
  readonly uses: RegExp;
  /** The key of the list that declares them. Without one, the first spelling holds. */
  readonly declared?: string;
}

export interface Reading {
  readonly faults: Faults;
  readonly notify: Notify;
}

/** How one kind of problem lies in sheets. Whatever has no sheet of its own is a setting. */
export interface Layout {
  readonly shape: RecordShape;
  /** Names of sheets that show the kind, where no setting does. */
  readonly signs: readonly string[];
  /** Other kinds may keep sheets of these names too. */
  readonly hasCommonSigns?: boolean;
  /** Each marks a CSV file as one in sections, and messages ask for the first. */
  readonly mainTables: readonly [string, ...string[]];
  readonly hasOptionalSettings?: boolean;
  /** By table, the columns or settings of a template, each with its explanation. */
  readonly notes: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** Each owner comes before what it owns. */
  readonly tables: readonly TableLayout[];
  /** Keys whose record has a sheet like that of the settings. */
  readonly settings?: readonly string[];
  readonly references: readonly Reference[];
  /** Sheets that have a reader of their own. */
  readonly special?: {
    readonly key: string;
    readonly names: readonly (readonly string[])[];
    read(sheets: readonly (Sheet | undefined)[], reading: Reading): Tree | undefined;
    write(items: readonly PlainRecord[], blanks: Blanks): Table[];
    /** The column behind a path. */
    spell(path: Path): string;
  };
  /** Keys for sheets that are no tables, the sheets that they took, and whether those stand in for the tables. */
  adopt?(
    file: string,
    sheets: readonly Sheet[],
    settings: Mapping,
    reading: Reading,
  ): { entries: ReadonlyMap<string, Tree>; taken: readonly (Sheet | undefined)[]; isWhole: boolean };
  /** Adds what sheets need not spell out. */
  readonly complete?: (root: Mapping) => Mapping;
}

export const TEXT: Shape = { form: 'text' };
export const NUMBER: Shape = { form: 'number' };

export function recordOf(
  fields: Iterable<readonly [string, Shape]>,
  required: readonly string[] = [],
): RecordShape {
  const all = new Map(fields);
  return { form: 'record', fields: all, required: required.filter((key) => all.has(key)) };
}

/** The record, or the items of the list, at the end of `keys`. */
export function recordAt(shape: Shape | undefined, ...[key, ...keys]: readonly string[]): RecordShape {
  const record = shape?.form === 'list' ? shape.item : shape;
  if (record?.form !== 'record') throw new Error('the layout names a key that the schema has no record for');
  return key === undefined ? record : recordAt(record.fields.get(key), ...keys);
}

export const without = ({ fields, required }: RecordShape, keys: readonly string[]): RecordShape =>
  recordOf(
    [...fields].filter(([key]) => !keys.includes(key)),
    required,
  );

/** What columns go by in any table. */
export const ALIASES: Aliases = {
  day: ['days', 'date', 'dates', 'weekday'],
  start: ['start time', 'from'],
  end: ['end time', 'to', 'until'],
};

export const textColumns = (keys: readonly string[], required = keys): RecordShape =>
  recordOf(
    keys.map((key) => [key, TEXT]),
    required,
  );
