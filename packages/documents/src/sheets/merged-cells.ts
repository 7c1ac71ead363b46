import { groupBy } from '../group-by.ts';
import { positionOf, type Sheet, type SheetRow } from './sheet.ts';

const attributeOf = (tag: string, name: string): string | undefined =>
  new RegExp(`[\\s:]${name}="([^"]*)"`).exec(tag)?.[1];

/** For each sheet of a workbook in turn, its cells that are merged. The library does not tell. */
export function mergesBySheet(parts: ReadonlyMap<string, string>): Sheet['merges'][] {
  const relations = parts.get('xl/_rels/workbook.xml.rels')?.match(/<Relationship\s[^<>]*>/g) ?? [];
  const targets = new Map(relations.map((tag) => [attributeOf(tag, 'Id'), attributeOf(tag, 'Target')]));
  return (parts.get('xl/workbook.xml')?.match(/<sheet\s[^<>]*>/g) ?? []).map((tag) => {
    const xml = parts.get(`xl/${targets.get(attributeOf(tag, 'id'))?.replace(/^\/xl\//, '')}`) ?? '';
    return Array.from(
      xml.matchAll(/<mergeCell ref="([A-Z]+)(\d+):([A-Z]+)(\d+)"/g),
      ([, letters = '', first, lastLetters = '', last]) => ({
        position: positionOf(letters),
        width: positionOf(lastLetters) - positionOf(letters) + 1,
        first: Number(first),
        last: Number(last),
      }),
    );
  });
}

/** A merged cell holds its text in its first row alone, and people read it as standing in all. */
export function withMergesFilled(sheet: Sheet, below: number): Sheet {
  const merges = sheet.merges?.filter(({ first, last }) => first > below && last > first) ?? [];
  if (merges.length === 0) return sheet;
  const rows = new Map(sheet.rows.map(({ line, cells }) => [line, [...cells]]));
  const end = sheet.rows.at(-1)?.line ?? 0;
  for (const { position, first, last } of merges) {
    const text = rows.get(first)?.[position];
    for (let line = first + 1; text && line <= Math.min(last, end); line++) {
      const cells = rows.get(line);
      if (cells) cells[position] = text;
    }
  }
  return {
    ...sheet,
    rows: Array.from(rows, ([line, cells]) => ({ line, cells: Array.from(cells, (cell = '') => cell) })),
  };
}

const MOST_FILLED_COLUMNS = 2000;

/** The rows with each cell that is merged sideways from column `from` on, such as a week of leave, in all its columns. */
export function rowsAcross({ rows, merges = [] }: Sheet, from: number): SheetRow[] {
  const byLine = groupBy(
    merges.filter(({ position }) => position >= from),
    ({ first }) => first,
  );
  return rows.map(({ line, cells: given }) => {
    const cells = [...given];
    for (const { position, width } of byLine.get(line) ?? [])
      for (let column = position + 1; column < Math.min(position + width, MOST_FILLED_COLUMNS); column++)
        cells[column] = given[position] ?? '';
    return { line, cells: Array.from(cells, (cell = '') => cell) };
  });
}
