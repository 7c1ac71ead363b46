import type { RecordShape } from '../document/shape.ts';
import type { Mapping } from '../document/tree.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { unknownName } from '../suggest.ts';
import { Headings } from './headings.ts';
import { type Reading, textColumns } from './layout.ts';
import { readCell } from './read-cell.ts';
import { assemble, type Entry, placeIn } from './row-tree.ts';
import { findHeader, splitTable, type TableRow, textIn } from './split-table.ts';

const COLUMNS = new Headings(textColumns(['setting', 'value', 'weight'], ['setting', 'value']), {
  setting: ['rule', 'key', 'parameter', 'field'],
  value: ['limit'],
});

/** One row for each setting, with or without a header. */
export function settingRows(sheet: Sheet, { notify }: Reading): TableRow[] {
  const header = findHeader(sheet, COLUMNS) ? [] : [{ line: 0, cells: ['setting', 'value', 'note'] }];
  return splitTable({ ...sheet, rows: [...header, ...sheet.rows] }, COLUMNS, notify);
}

/** A row reads like one column of a table, with its heading on the left. */
export function readSettings(
  file: string,
  rows: readonly TableRow[],
  shape: RecordShape,
  { faults }: Reading,
): Mapping {
  const headings = new Headings(shape, { start: ['start date', 'first day'] });
  const entries = rows.flatMap((row) =>
    ['value', 'weight'].flatMap((part): Entry[] => {
      const [setting = '', text] = [textIn(row, 'setting'), textIn(row, part)];
      if (text === undefined) return [];
      const [column] = headings.match([part === 'value' ? setting : `${setting} weight`]);
      if (column)
        return [{ path: column.path, tree: readCell(text, column.shape, placeIn(row, column.name, faults)) }];
      const isKnown = headings.match([setting])[0] !== undefined;
      const cause = isKnown
        ? 'takes no weight'
        : unknownName(
            'name',
            setting,
            headings.columns.map(({ name }) => name),
          );
      faults.add({ file: row.file, line: row.line, field: isKnown ? setting : undefined, cause });
      return [];
    }),
  );
  return assemble({ file, line: 0 }, entries, shape, faults);
}
