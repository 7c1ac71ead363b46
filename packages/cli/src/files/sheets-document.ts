import {
  addTable,
  bare,
  checkUnread,
  Faults,
  Field,
  InputError,
  isNamed,
  type Layout,
  leaf,
  mapping,
  type Notify,
  type Path,
  quote,
  readSettings,
  recordAt,
  respell,
  SETTINGS_NAMES,
  type Sheet,
  settingRows,
  sheetNamed,
  type TableRow,
  type Tree,
  textIn,
  unknownName,
  words,
} from '@parley/documents';
import { spellColumn } from '../../../../agents/site/files/order-table/columns.ts';
import { adoptGrids } from '../../../../agents/ward/files/grid/grid-sheets.ts';
import { LAYOUTS } from './layouts.ts';

function layoutOf(file: string, sheets: readonly Sheet[], settings: readonly TableRow[]): Layout {
  const row = settings.find((each) => bare(textIn(each, 'setting') ?? '') === 'kind');
  const kind = row && textIn(row, 'value');
  const layout = Object.values(LAYOUTS).find(({ kind: own, signs }) =>
    kind === undefined ? sheets.some((sheet) => isNamed(sheet, signs)) : own === bare(kind),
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

const namesIn = ({ tables, special, settings = [] }: Layout): (readonly string[])[] => [
  SETTINGS_NAMES,
  ...settings.map((key) => [key]),
  ...tables.map(({ names }) => names),
  ...(special?.names ?? []),
];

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
  const general = readSettings(file, settings, shape, reading);
  const grids = kind === 'ward' ? adoptGrids(file, sheets, general, reading) : undefined;
  const entries = new Map<string, Tree>([
    ['kind', leaf({ line: 0 }, kind)],
    ...general.entries,
    ...(grids?.entries ?? []),
  ]);
  checkUnread(
    file,
    sheets.filter((sheet) => !grids?.taken.includes(sheet)),
    namesIn(layout),
    notify,
  );
  // A roster grid supplies the staff, the shifts and the demand.
  if (!entries.has('roster')) checkRequired(file, sheets, layout);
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
