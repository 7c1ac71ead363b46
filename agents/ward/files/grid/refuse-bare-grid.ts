import { basename } from 'node:path';
import { isNamed, Names, type Sheet, sheetNamed, type TableNames } from '@parley/documents';
import { Codebook } from './codebook.ts';
import { findHeader, strongest } from './find-header.ts';
import { sortRows } from './sort-rows.ts';
import { refuseUnknownCodes } from './unknown-codes.ts';

const LEAST_DAYS = 5;

/** A roster grid is no problem by itself. Its refusal holds the ward file that would make it one. */
export function refuseBareGrid(
  path: string,
  sheets: readonly Sheet[],
  { settingsNames, otherNames }: TableNames,
): undefined {
  if (sheetNamed(sheets, settingsNames)) return;
  // The numbers in another kind's table may happen to run on.
  const [header] = strongest(
    sheets.filter((sheet) => !isNamed(sheet, otherNames)).flatMap((sheet) => findHeader(sheet) ?? []),
  );
  if (!header || header.strength + 1 < LEAST_DAYS) return;
  const codebook = new Codebook([], []);
  const { people } = sortRows(header, { codebook, staff: new Names([]), layout: {} });
  const legends = sheets.filter((sheet) => sheet !== header.sheet);
  if (people.length > 0) refuseUnknownCodes(header, people, { codebook, legends, bareFile: basename(path) });
}
