import { Headings } from '@parley/documents';
import { type Layout, recordAt, type TableLayout } from '@parley/documents/layout';
import { recordShapeOf } from '@parley/documents/shape';
import { terminalSchema } from './schema.ts';
import { TEMPLATE_NOTES } from './template-notes.ts';

const shape = recordShapeOf(terminalSchema);

const table = (key: string, ...names: readonly string[]): TableLayout => ({
  key,
  names,
  headings: new Headings(recordAt(shape, key), {
    id: ['destination', 'line', 'name'],
    time: ['minute', 'arrival', 'arrival time', 'departure', 'departure time'],
    destination: ['line', 'to'],
    passengers: ['count', 'pax'],
  }),
});

export const TERMINAL_LAYOUT: Layout = {
  shape,
  signs: ['Arrivals'],
  mainTables: ['Arrivals'],
  notes: TEMPLATE_NOTES,
  tables: [
    table('arrivals', 'Arrivals'),
    table('destinations', 'Destinations', 'Lines'),
    table('pins', 'Pins', 'Fixed'),
    table('published', 'Published', 'Timetable'),
    table('nights', 'Nights'),
  ],
  references: [{ declared: 'destinations', uses: /\.destination$/ }],
};
