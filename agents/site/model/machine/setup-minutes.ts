import type { Machine, Setup } from '../problem.ts';

export type SetupMinutes = (from: string | undefined, to: string | undefined) => number;

type Table = Map<string, Map<string | null, number>>;

/** A full matrix can be far larger than the queue, and a machine keeps it from bid to bid. */
const tables = new WeakMap<readonly Setup[], Table>();

function tableOf(setups: readonly Setup[]): Table {
  const known = tables.get(setups);
  if (known) return known;
  const table: Table = new Map();
  for (const { from, to, minutes } of setups) table.set(to, (table.get(to) ?? new Map()).set(from, minutes));
  tables.set(setups, table);
  return table;
}

/** The machine's setup between two families. */
export function setupMinutes({ setups, otherSetupMinutes }: Machine): SetupMinutes {
  const table = tableOf(setups);
  return (from, to) =>
    to === undefined ? 0 : (table.get(to)?.get(from ?? null) ?? (from === to ? 0 : otherSetupMinutes));
}
