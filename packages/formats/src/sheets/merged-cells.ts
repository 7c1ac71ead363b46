import { positionOf, type Sheet } from './sheet.ts';

const attributeOf = (tag: string, name: string): string | undefined =>
  new RegExp(`[\\s:]${name}="([^"]*)"`).exec(tag)?.[1];

/** For each sheet of a workbook in turn, its cells that are merged downwards. The library does not tell. */
export function mergesBySheet(parts: ReadonlyMap<string, string>): Sheet['merges'][] {
  const relations = parts.get('xl/_rels/workbook.xml.rels')?.match(/<Relationship\s[^<>]*>/g) ?? [];
  const targets = new Map(relations.map((tag) => [attributeOf(tag, 'Id'), attributeOf(tag, 'Target')]));
  return (parts.get('xl/workbook.xml')?.match(/<sheet\s[^<>]*>/g) ?? []).map((tag) => {
    const xml = parts.get(`xl/${targets.get(attributeOf(tag, 'id'))?.replace(/^\/xl\//, '')}`) ?? '';
    return Array.from(
      xml.matchAll(/<mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"/g),
      ([, letters = '', first, last]) => ({
        position: positionOf(letters),
        first: Number(first),
        last: Number(last),
      }),
    ).filter(({ first, last }) => last > first);
  });
}

/** A merged cell holds its text in its first row alone, and people read it as standing in all. */
export function withMergesFilled(sheet: Sheet, below: number): Sheet {
  const merges = sheet.merges?.filter(({ first }) => first > below) ?? [];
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
