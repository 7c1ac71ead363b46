import { byId, oneOrMore, shortFor } from '@parley/documents/values';
import * as z from 'zod';

const source = shortFor(
  'file',
  z.strictObject({
    file: z.string().min(1),
    sheet: z.string().optional(),
    month: z.string().optional(),
    nameColumn: z
      .string()
      .regex(/^[a-z]{1,3}$/i, 'must be the letter of a column, such as B')
      .optional(),
    ignore: oneOrMore(z.string()).default([]),
    demand: byId(z.string()).optional(),
  }),
);

/** The keys of a ward file that bring in grids. */
export const gridKeys = {
  roster: source.optional(),
  history: source.optional(),
  codes: byId(z.string().nullable()).optional(),
};

export type GridSource = z.output<typeof source>;

/** What the user has stated of a grid's layout. */
export type Layout = Partial<Omit<GridSource, 'file'>>;

/** What reading a ward has shown of its grids. It is no part of the problem. */
export interface GridNotes {
  readonly codes: ReadonlyMap<string, string>;
  readonly layout: Layout;
  readonly paths: readonly string[];
}
