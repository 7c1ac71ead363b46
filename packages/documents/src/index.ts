export { differences } from './convert/differences.ts';
export { csvFiles, csvInSections, workbookOf } from './convert/table-files.ts';
export { yamlText } from './convert/yaml-text.ts';
export { Dates } from './dates/dates.ts';
export { DAY_MS, type DateOrder, parseDate } from './dates/parse-date.ts';
export { datesSchema, readDates, readFirstWeekday } from './dates/read-dates.ts';
export { readTime } from './dates/read-time.ts';
export { Field } from './document/field.ts';
export { parseTree } from './document/parse-tree.ts';
export {
  ifAny,
  isRecord,
  listOf,
  type Plain,
  type PlainRecord,
  plainOf,
  recordShapeOf,
  type Shape,
} from './document/shape.ts';
export { childOf, leaf, list, type Mapping, mapping, type Path, type Tree } from './document/tree.ts';
export {
  byId,
  cost,
  id,
  minutes,
  oneOrMore,
  shortFor,
  time,
  title,
  version,
  whole,
} from './document/values.ts';
export {
  encodingNamed,
  legacyEncodingOf,
  type Notify,
  type TextOptions,
  toStandardError,
  unknownEncoding,
  wideEncodingOf,
} from './encoding.ts';
export { ALARM, fillOf } from './export/palette.ts';
export { type PlanTable, plainValue, timeValue, type Value, withoutEmpty } from './export/table.ts';
export { Faults } from './faults.ts';
export { groupBy } from './group-by.ts';
export { idFault } from './id-fault.ts';
export { InputError, inOrder, quote } from './input-error.ts';
export { LIMITS } from './limits.ts';
export { folded, Names } from './names.ts';
export { readDocument } from './read-document.ts';
export { readText } from './read-text.ts';
export { resolveFrom } from './resolve-from.ts';
export { parseLooseEvent, readEvent } from './scenario/read-event.ts';
export { readScenario } from './scenario/read-scenario.ts';
export type { AgentKindSchemas, Scenario } from './scenario/scenario.ts';
export { type Cells, csvText, spreadsheetCsv } from './sheets/csv-text.ts';
export { rowsAcross } from './sheets/merged-cells.ts';
export { parseCsv } from './sheets/parse-csv.ts';
export { readSheets, readSheetsOrText, tableFilesIn } from './sheets/read-sheets.ts';
export { columnLetters, positionOf, type Sheet, type SheetRow } from './sheets/sheet.ts';
export { firstSpellings, Spellings, spellerOf } from './spellings.ts';
export { hint, suggest, unknownName } from './suggest.ts';
export { addTable } from './tables/add-table.ts';
export { type Aliases, bare, type Column, Headings, words } from './tables/headings.ts';
export {
  ALIASES,
  type Layout,
  type Reading,
  recordAt,
  recordOf,
  type TableLayout,
  TEXT,
  without,
} from './tables/layout.ts';
export { type CellPlace, readCell, readValue } from './tables/read-cell.ts';
export { readSettings, SETTINGS_NAMES, settingRows } from './tables/read-settings.ts';
export { idOf, respell } from './tables/respell.ts';
export { assemble, placeIn, rowTree } from './tables/row-tree.ts';
export { warnOfSerialDates } from './tables/serial-dates.ts';
export { checkUnread, hasSections, isNamed, sheetNamed, splitSections } from './tables/sort-sheets.ts';
export { findHeader, MOST_ROWS_ABOVE, splitTable, type TableRow, textIn } from './tables/split-table.ts';
export type { Blanks, Table } from './tables/table.ts';
export { cellsOf, listCell, type Row, rowOf, tableOf, tablesOf } from './tables/write-tables.ts';
export { unknownWeekday, WEEKDAYS, weekdayOf, weekdaysIn } from './weekdays.ts';
