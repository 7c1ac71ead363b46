export { conversionOf, type Draft, FOLDER, targetsOf } from './convert/conversion.ts';
export { revisionOf } from './convert/revision.ts';
export { csvFiles, workbookOf } from './convert/table-files.ts';
export { DATE_NOTES, NAME_NOTE, TIME_NOTE, templateTables } from './convert/template.ts';
export { Dates } from './dates/dates.ts';
export { DAY_MS, type DateOrder, parseDate } from './dates/parse-date.ts';
export { datesSchema, readDates, readFirstWeekday } from './dates/read-dates.ts';
export { readTime } from './dates/read-time.ts';
export { type ClockChange, clockOf, MINUTES_PER_DAY, minuteAt } from './dates/wall-clock.ts';
export { Field } from './document/field.ts';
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
export { planWorkbook } from './export/plan-workbook.ts';
export { type Cell, HEADING, type Tab, tableTab, text, widthFor } from './export/tab.ts';
export {
  type PlanTable,
  type PlanView,
  plainValue,
  planCsv,
  timeValue,
  type Value,
  withoutEmpty,
} from './export/table.ts';
export { Faults } from './faults.ts';
export { commonest, groupBy } from './group-by.ts';
export { idFault } from './id-fault.ts';
export { anyOf, InputError, inOrder, quote } from './input-error.ts';
export { LIMITS } from './limits.ts';
export { folded, Names } from './names.ts';
export type { PlanFormat, PlanOptions, PlanOrigin } from './plans/plan-format.ts';
export { cellText, namesOf, planHeadings, planMinute, respelt, withCell } from './plans/plan-rows.ts';
export { readAnyPlan } from './plans/read-plan.ts';
export { headingOf, openFile } from './problems/open-file.ts';
export type { ProblemFile, ProblemFormat, ReadOptions, TableNames } from './problems/problem-format.ts';
export { formatNames, readSource } from './problems/read-problem.ts';
export { readDocument } from './read-document.ts';
export { readText } from './read-text.ts';
export { relativeTo, resolveFrom } from './resolve-from.ts';
export { parseLooseEvent, readEvent } from './scenario/read-event.ts';
export { readScenario } from './scenario/read-scenario.ts';
export {
  type AgentKindSchemas,
  type Located,
  locatedAt,
  type Scenario,
  type ScenarioAgent,
  type ScenarioEvent,
  type ScenarioSections,
} from './scenario/scenario.ts';
export { type Cells, csvText, spreadsheetCsv } from './sheets/csv-text.ts';
export { rowsAcross } from './sheets/merged-cells.ts';
export { parseCsv } from './sheets/parse-csv.ts';
export { readSheets, readSheetsOrText, tableFilesIn } from './sheets/read-sheets.ts';
export { columnLetters, positionOf, type Sheet, type SheetRow } from './sheets/sheet.ts';
export { firstSpellings, Spellings, spellerOf } from './spellings.ts';
export { didYouMean, hint, suggest, unknownName } from './suggest.ts';
export { type Aliases, type Column, Headings, words } from './tables/headings.ts';
export { type CellPlace, readCell, readValue } from './tables/read-cell.ts';
export { idOf, respell } from './tables/respell.ts';
export { assemble, placeIn } from './tables/row-tree.ts';
export { checkUnread, isNamed, sheetNamed } from './tables/sort-sheets.ts';
export { MOST_ROWS_ABOVE, splitTable, type TableRow, textIn } from './tables/split-table.ts';
export type { Blanks, Table } from './tables/table.ts';
export { cellsOf, listCell, type Row, rowOf, tableOf } from './tables/write-tables.ts';
export { unknownWeekday, WEEKDAYS, weekdayOf, weekdaysIn } from './weekdays.ts';
