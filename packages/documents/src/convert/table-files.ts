import { spreadsheetCsv } from '../sheets/csv-text.ts';
import type { Table } from '../tables/table.ts';

export const csvFiles = (tables: readonly Table[]): Record<string, string> =>
  Object.fromEntries(tables.map(({ name, rows }) => [`${name.toLowerCase()}.csv`, spreadsheetCsv(rows)]));

export const csvInSections = (tables: readonly Table[]): string =>
  spreadsheetCsv(
    tables.flatMap(({ name, rows }, position) => [...(position > 0 ? [[]] : []), [`[${name}]`], ...rows]),
  );

export const workbookOf = async (tables: readonly Table[]): Promise<Buffer> =>
  (await import('../sheets/workbook-bytes.ts')).workbookBytes(tables);
