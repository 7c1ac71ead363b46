export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Drops the oldest entries beyond `most`, and says how many that were. */
export function trim(entries: Map<unknown, unknown>, most: number): number {
  const excess = Math.max(0, entries.size - most);
  for (const key of entries.keys()) {
    if (entries.size <= most) break;
    entries.delete(key);
  }
  return excess;
}

export const range = (from: number, until: number): number[] =>
  Array.from({ length: Math.max(0, until - from) }, (_, offset) => from + offset);

export const distinct = <Item>(items: Iterable<Item>): Item[] => [...new Set(items)];

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Spreading a long list into `Math.max` would overflow the stack. */
export const greatest = (values: readonly number[], floor: number): number =>
  values.reduce((most, value) => Math.max(most, value), floor);

export const least = (values: readonly number[], ceiling: number): number =>
  values.reduce((lowest, value) => Math.min(lowest, value), ceiling);

export const clamp = (value: number, lowest: number, highest: number): number =>
  Math.max(lowest, Math.min(highest, value));
