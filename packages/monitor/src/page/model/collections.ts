/** Drops the oldest entries beyond `most`, and says how many that were. */
export function trim(entries: Map<unknown, unknown>, most: number): number {
  const excess = Math.max(0, entries.size - most);
  for (const key of entries.keys()) {
    if (entries.size <= most) break;
    entries.delete(key);
  }
  return excess;
}

export const distinct = <Item>(items: Iterable<Item>): Item[] => [...new Set(items)];

export const clamp = (value: number, lowest: number, highest: number): number =>
  Math.max(lowest, Math.min(highest, value));
