import { Field } from '../document/field.ts';
import { childOf, leaf, list, type Mapping, mapping, type Path, type Tree } from '../document/tree.ts';
import type { Notify } from '../encoding.ts';
import { Faults } from '../faults.ts';
import { InputError, quote } from '../input-error.ts';
import { spellColumn } from '../order-table/columns.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { spellerOf } from '../spellings.ts';
import { unknownName } from '../suggest.ts';
import { bare, words } from './headings.ts';
import { type Layout, type Reading, recordAt, type TableLayout } from './layout.ts';
import { LAYOUTS } from './layouts.ts';
import { readSettings, SETTINGS_NAMES, settingRows } from './read-settings.ts';
import { idOf, respell } from './respell.ts';
import { rowTree } from './row-tree.ts';
import { checkUnread, sheetNamed } from './sort-sheets.ts';
import { splitTable, type TableRow, textIn } from './split-table.ts';

const itemsIn = (tree: Tree | undefined): readonly Tree[] => (tree?.form === 'list' ? tree.items : []);

const withItems = (owner: Tree, key: string, items: readonly Tree[]): Mapping =>
  mapping(owner, [
    ...(owner.form === 'mapping' ? owner.entries : []),
    [
      key,
      list({ file: items[0]?.file, line: items[0]?.line ?? 0 }, [...itemsIn(childOf(owner, key)), ...items]),
    ],
  ]);

/** Hands each row to the item that it names. */
function addOwned(root: Mapping, table: TableLayout, rows: readonly Mapping[], { faults }: Reading): Mapping {
  const { key, owners = {}, unowned, itemsOf = (row) => [row] } = table;
  const columns = Object.keys(owners);
  const itemsFor = (row: Mapping) =>
    itemsOf(
      mapping(
        row,
        [...row.entries].filter(([name]) => !columns.includes(name)),
      ),
    );
  const entries = new Map(root.entries);
  for (const [column, listKey] of Object.entries(owners)) {
    const items = itemsIn(entries.get(listKey));
    const owned = new Map(items.map((item): [string, Tree[]] => [idOf(item), []]));
    const spell = spellerOf(owned.keys());
    for (const row of rows) {
      const named = row.entries.get(column);
      const own = named && owned.get(spell(idOf(named)));
      own?.push(...itemsFor(row));
      if (named && !own)
        faults.add({
          file: row.file ?? '',
          line: row.line,
          field: column,
          cause: unknownName(column, idOf(named), owned.keys()),
        });
    }
    const withOwn = (item: Tree, own = owned.get(idOf(item)) ?? []) =>
      own.length > 0 ? withItems(item, key, own) : item;
    const before = entries.get(listKey);
    if (before)
      entries.set(
        listKey,
        list(
          before,
          items.map((item) => withOwn(item)),
        ),
      );
  }
  const rest = rows.filter((row) => !columns.some((column) => row.entries.has(column)));
  if (unowned === undefined)
    for (const { file = '', line } of rest) faults.add({ file, line, field: columns[0], cause: 'missing' });
  else if (rest.length > 0)
    entries.set(
      unowned,
      withItems(entries.get(unowned) ?? mapping({ line: 0 }, []), key, rest.flatMap(itemsFor)),
    );
  return mapping(root, entries);
}

function addTable(
  root: Mapping,
  table: TableLayout,
  sheet: Sheet,
  reading: Reading,
  isRequired: boolean,
): Mapping {
  const { key, headings, owners, itemsOf = (row) => [row] } = table;
  const rows = splitTable(sheet, headings, reading.notify).map((row) =>
    rowTree(row, headings.shape, reading.faults),
  );
  // A template's table that was left blank says nothing.
  if (rows.length === 0 && !isRequired) return root;
  if (owners) return addOwned(root, table, rows, reading);
  return mapping(root, [...root.entries, [key, list({ file: sheet.file, line: 0 }, rows.flatMap(itemsOf))]]);
}

function layoutOf(file: string, sheets: readonly Sheet[], settings: readonly TableRow[]): Layout {
  const row = settings.find((each) => bare(textIn(each, 'setting') ?? '') === 'kind');
  const kind = row && textIn(row, 'value');
  const layout = Object.values(LAYOUTS).find(({ kind: own, tables, special }) =>
    kind === undefined
      ? sheetNamed(sheets, tables[0]?.names ?? []) ||
        special?.names.some((names) => sheetNamed(sheets, names))
      : own === bare(kind),
  );
  if (layout) return layout;
  if (row && kind)
    throw new InputError([
      { file: row.file, line: row.line, cause: unknownName('kind', kind, Object.keys(LAYOUTS)) },
    ]);
  const found = sheets
    .slice(0, 10)
    .map(({ name }) => quote(name))
    .join(', ');
  const cause = `not a ward, a shop or a terminal: expected a table named Staff, Orders or Arrivals, but found ${found}. "parley init --format xlsx" writes a template`;
  throw new InputError([{ file, cause }]);
}

function checkRequired(file: string, sheets: readonly Sheet[], { kind, shape, tables }: Layout): void {
  const needed = tables.flatMap(({ key, names, owners }) =>
    !owners && shape.required.includes(key) ? [names] : [],
  );
  const missing = [...(kind === 'shop' ? [] : [SETTINGS_NAMES]), ...needed].filter(
    (names) => !sheetNamed(sheets, names),
  );
  if (missing.length === 0) return;
  const advice =
    sheets.length === 1 && sheets[0]?.delimiter ? '; if each is a CSV file, give their folder' : '';
  throw new InputError([
    {
      file,
      cause: `a ${kind} also needs these tables: ${missing.map(([name]) => name).join(', ')}${advice}`,
    },
  ]);
}

/** For what has no cell: a blank one, or a whole row. */
function spellPath(path: Path): string {
  if (path[0] === 'orders') return spellColumn(path);
  return path.length === 2 && typeof path[1] === 'number'
    ? ''
    : words(path.findLast((step) => typeof step === 'string') ?? '');
}

/** The document that a YAML file of the same problem would give, so that one schema checks both. */
export function sheetsDocument(file: string, sheets: readonly Sheet[], notify: Notify): Field {
  const reading = { faults: new Faults(), notify };
  const settingsSheet = sheetNamed(sheets, SETTINGS_NAMES);
  const settings = settingsSheet ? settingRows(settingsSheet, reading) : [];
  const layout = layoutOf(file, sheets, settings);
  const { kind, shape, tables, special, settings: records = [], complete = (root) => root } = layout;
  checkUnread(
    file,
    sheets,
    [
      SETTINGS_NAMES,
      ...records.map((key) => [key]),
      ...tables.map(({ names }) => names),
      ...(special?.names ?? []),
    ],
    notify,
  );
  checkRequired(file, sheets, layout);
  const entries = new Map<string, Tree>([
    ['kind', leaf({ line: 0 }, kind)],
    ...readSettings(file, settings, shape, reading).entries,
  ]);
  for (const key of records) {
    const sheet = sheetNamed(sheets, [key]);
    if (sheet)
      entries.set(key, readSettings(sheet.file, settingRows(sheet, reading), recordAt(shape, key), reading));
  }
  const own = special?.read(
    special.names.map((names) => sheetNamed(sheets, names)),
    reading,
  );
  if (special && own) entries.set(special.key, own);
  let root = mapping({ line: 0 }, entries);
  for (const table of tables) {
    const sheet = sheetNamed(sheets, table.names);
    if (sheet) root = addTable(root, table, sheet, reading, shape.required.includes(table.key));
  }
  reading.faults.throwIfAny();
  return Field.of(
    file,
    { ...complete(respell(root, layout.references, notify)), file: settingsSheet?.file },
    spellPath,
  );
}
