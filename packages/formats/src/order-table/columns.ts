/** Each column by its own name, with the other headings that it goes by. */
const HEADINGS = {
  order: ['order id', 'order no', 'order number', 'job', 'job id'],
  operation: ['operation id', 'operation no', 'operation number', 'op', 'step'],
  machine: ['machines', 'machine id'],
  duration: ['durations', 'minutes', 'duration min', 'duration minutes'],
  after: ['predecessor', 'predecessors'],
  family: [],
  resumable: [],
  interruptible: [],
  release: ['release date'],
  due: ['due date'],
  deadline: [],
  tardinessCost: [],
  earlinessCost: [],
  inventoryCost: [],
  rejectionCost: [],
} as const;

export type Column = keyof typeof HEADINGS;

export const COLUMNS = Object.keys(HEADINGS) as Column[];

export const REQUIRED_COLUMNS: readonly Column[] = ['order', 'machine', 'duration'];

/** Case, spaces and punctuation mean nothing in a heading. */
const bare = (heading: string): string => heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

const BY_HEADING = new Map(
  COLUMNS.flatMap((column) =>
    [column, ...HEADINGS[column]].map((heading) => [bare(heading), column] as const),
  ),
);

export const columnOf = (heading: string): Column | undefined => BY_HEADING.get(bare(heading));
