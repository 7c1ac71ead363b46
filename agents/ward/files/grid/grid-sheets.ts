import { basename, resolve } from 'node:path';
import {
  assemble,
  Headings,
  idOf,
  placeIn,
  type Sheet,
  sheetNamed,
  splitTable,
  textIn,
} from '@parley/documents';
import { type Reading, textColumns } from '@parley/documents/layout';
import { childOf, leaf, type Mapping, mapping, type Tree } from '@parley/documents/tree';

const CODES = new Headings(textColumns(['code', 'meaning']), { meaning: ['value', 'means'] });

function codesOf(sheet: Sheet, { faults, notify }: Reading): Tree {
  const entries = splitTable(sheet, CODES, notify).map((row) => {
    const [code = '', meaning = ''] = CODES.required.map((column) => {
      if (!row.cells.has(column)) placeIn(row, column, faults).refuse('missing');
      return textIn(row, column);
    });
    return { path: [code], tree: leaf(placeIn(row, 'meaning', faults), meaning) };
  });
  return assemble({ file: sheet.file, line: 0 }, entries, undefined, faults);
}

/** A grid that the settings give no file for lies in the ward's own workbook or folder. */
function gridIn(
  file: string,
  sheets: readonly Sheet[],
  key: string,
  stated: Tree | undefined,
): [Tree, Sheet?] | undefined {
  if (stated && (stated.form !== 'mapping' || stated.entries.has('file'))) return undefined;
  const named = stated && childOf(stated, 'sheet');
  const sheet = sheetNamed(sheets, [named ? idOf(named) : key]);
  // The sections of one CSV file are no sheets to the reader of grids.
  if (sheet === undefined || sheet.file === file) return undefined;
  const origin = { file: sheet.file, line: 0 };
  const source = mapping(stated ?? origin, [
    ...(stated?.entries ?? []),
    ['file', leaf(origin, basename(resolve(file)))],
    ['sheet', leaf(origin, sheet.name)],
  ]);
  return [source, sheet];
}

/** The ward's keys for the sheets named Roster, History and Codes, and the sheets that they took. */
export function adoptGrids(file: string, sheets: readonly Sheet[], settings: Mapping, reading: Reading) {
  const codes = sheetNamed(sheets, ['Codes']);
  const entries = new Map(codes && [['codes', codesOf(codes, reading)]]);
  const taken = [codes];
  for (const key of ['roster', 'history']) {
    const [source, sheet] = gridIn(file, sheets, key, settings.entries.get(key)) ?? [];
    if (source) entries.set(key, source);
    taken.push(sheet);
  }
  // A roster grid supplies the staff, the shifts and the demand.
  return { entries, taken, isWhole: entries.has('roster') || settings.entries.has('roster') };
}
