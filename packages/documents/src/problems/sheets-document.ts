import { Field } from '../document/field.ts';
import { leaf, mapping, type Path, type Tree } from '../document/tree.ts';
import type { Notify } from '../encoding.ts';
import { Faults } from '../faults.ts';
import { anyOf, InputError, quote } from '../input-error.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { unknownName } from '../suggest.ts';
import { addTable } from '../tables/add-table.ts';
import { bare, words } from '../tables/headings.ts';
import { type Layout, recordAt } from '../tables/layout.ts';
import { readSettings, settingRows } from '../tables/read-settings.ts';
import { respell } from '../tables/respell.ts';
import { checkUnread, isNamed, sheetNamed } from '../tables/sort-sheets.ts';
import { type TableRow, textIn } from '../tables/split-table.ts';
import { anyKind, type Formats, type ProblemFormat } from './problem-format.ts';

export const settingsNamesOf = (formats: Formats): string[] => [
  'Settings',
  'General',
  'Parameters',
  ...formats.map(({ kind }) => kind),
];

export const listNamesIn = ({ tables, special }: Layout): (readonly string[])[] => [
  ...tables.map(({ names }) => names),
  ...(special?.names ?? []),
];

export const inOrderOfTrial = (formats: Formats): Formats => [
  ...formats.filter(({ layout }) => !layout.hasCommonSigns),
  ...formats.filter(({ layout }) => layout.hasCommonSigns),
];

function formatOf(
  file: string,
  sheets: readonly Sheet[],
  settings: readonly TableRow[],
  formats: Formats,
): ProblemFormat {
  const row = settings.find((each) => bare(textIn(each, 'setting') ?? '') === 'kind');
  const named = row && textIn(row, 'value');
  const tried = inOrderOfTrial(formats);
  const format = tried.find(({ kind, layout }) =>
    named === undefined ? sheets.some((sheet) => isNamed(sheet, layout.signs)) : kind === bare(named),
  );
  if (format) return format;
  const kinds = tried.map(({ kind }) => kind);
  if (row && named)
    throw new InputError({ file: row.file, line: row.line, cause: unknownName('kind', named, kinds) });
  const wanted = anyOf(formats.map(({ layout }) => layout.mainTables[0]));
  const found = sheets.slice(0, 10).map(({ name }) => quote(name));
  throw new InputError(
    `${file}: not ${anyKind(formats)}: expected a table named ${wanted}, but found ${found.join(', ')}. "parley init --format xlsx" writes a template`,
  );
}

function checkRequired(
  file: string,
  sheets: readonly Sheet[],
  { kind, layout }: ProblemFormat,
  settingsNames: readonly string[],
): void {
  const needed = layout.tables.filter(({ key, owners }) => !owners && layout.shape.required.includes(key));
  const missing = [
    ...(layout.hasOptionalSettings ? [] : [settingsNames]),
    ...needed.map(({ names }) => names),
  ].flatMap((names) => (sheetNamed(sheets, names) ? [] : names.slice(0, 1)));
  if (missing.length === 0) return;
  const advice =
    sheets.length === 1 && sheets[0]?.delimiter ? '; if each is a CSV file, give their folder' : '';
  throw new InputError(`${file}: a ${kind} also needs these tables: ${missing.join(', ')}${advice}`);
}

/** For what has no cell: a blank one, or a whole row. */
function spellPath(path: Path, { special }: Layout): string {
  if (special && path[0] === special.key) return special.spell(path);
  return path.length === 2 && typeof path[1] === 'number'
    ? ''
    : words(path.findLast((step) => typeof step === 'string') ?? '');
}

/** The document that a YAML file of the same problem would give, so that one schema checks both. */
export function sheetsDocument(
  file: string,
  sheets: readonly Sheet[],
  formats: Formats,
  notify: Notify,
): Field {
  const reading = { faults: new Faults(), notify };
  const settingsNames = settingsNamesOf(formats);
  const settingsSheet = sheetNamed(sheets, settingsNames);
  const settings = settingsSheet ? settingRows(settingsSheet, reading) : [];
  const format = formatOf(file, sheets, settings, formats);
  const { kind, layout } = format;
  const { shape, tables, special, settings: records = [], complete = (root) => root } = layout;
  const general = readSettings(file, settings, shape, reading);
  const adopted = layout.adopt?.(file, sheets, general, reading);
  const entries = new Map<string, Tree>([
    ['kind', leaf({ line: 0 }, kind)],
    ...general.entries,
    ...(adopted?.entries ?? []),
  ]);
  const rest = sheets.filter((sheet) => !adopted?.taken.includes(sheet));
  checkUnread(file, rest, [settingsNames, ...records.map((key) => [key]), ...listNamesIn(layout)], notify);
  if (!adopted?.isWhole) checkRequired(file, sheets, format, settingsNames);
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
  const whole = complete(respell(root, layout.references, notify));
  return Field.of(file, { ...whole, file: settingsSheet?.file }, (path) => spellPath(path, layout));
}
