import { parseTree } from '../document/parse-tree.ts';
import { isRecord, plainOf } from '../document/shape.ts';
import type { Layout } from '../tables/layout.ts';
import { tablesOf } from '../tables/write-tables.ts';

export const DATE_NOTES = {
  start: 'The date of day 0, such as 2026-03-23. With it, days and times may be dates.',
  'time zone': 'Such as Europe/Warsaw. It needs a start.',
};

export const NAME_NOTE = 'A title for people';
export const TIME_NOTE = 'Minutes from the start, a clock time or a date';

/** A sound YAML file as tables to fill in, with a last table that explains each column. */
export function templateTables(yaml: string, layout: Layout) {
  const notes = Object.entries(layout.notes);
  const document = plainOf(parseTree('', yaml), layout.shape);
  const blanks = Object.fromEntries(notes.map(([table, columns]) => [table, Object.keys(columns)]));
  const rows = [
    ['table', 'column', 'note'],
    ['', '', 'All the data in this template is made up. Parley does not read these notes.'],
    ...notes.flatMap(([table, columns]) => Object.entries(columns).map((note) => [table, ...note])),
  ];
  return [...tablesOf(isRecord(document) ? document : {}, layout, blanks), { name: 'Notes', rows }];
}
