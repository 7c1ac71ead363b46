import type { Cells } from '../sheets/csv-text.ts';

export interface Table {
  readonly name: string;
  /** The header comes first. */
  readonly rows: readonly Cells[];
}

/** By table, the columns or settings that a template shows even where they are blank. */
export type Blanks = Readonly<Record<string, readonly string[]>>;
