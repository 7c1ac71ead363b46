import { isSameJson } from '@parley/protocol';

/** What tells an item from the others of the list under this name. A list in which one has none is a single value. */
export type KeyOf = (list: string, item: Record<string, unknown>) => unknown;

/** One place at which two versions of some JSON differ. `was` is missing for an addition, and `is` for a removal. */
export interface Difference {
  /** Field names, and in a list the key of an item: text as it is, anything else as JSON. */
  readonly path: readonly string[];
  readonly was?: unknown;
  readonly is?: unknown;
  /** In its list, of an item that only one version has. */
  readonly place?: number;
}

const BY_ID: KeyOf = (_, { id }) => id;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A record's fields, or a list's items by key. Undefined for a single value. */
function partsOf(value: unknown, name: string, keyOf: KeyOf): Map<string, unknown> | undefined {
  if (!Array.isArray(value)) return isRecord(value) ? new Map(Object.entries(value)) : undefined;
  const items = new Map<string, unknown>();
  for (const item of value) {
    const key = isRecord(item) ? keyOf(name, item) : undefined;
    if (key !== undefined) items.set(typeof key === 'string' ? key : JSON.stringify(key), item);
  }
  return items.size === value.length ? items : undefined;
}

/** The order of a list with keys is no difference. */
export function differencesBetween(
  before: unknown,
  after: unknown,
  keyOf = BY_ID,
  path: string[] = [],
): Difference[] {
  if (isSameJson(before, after)) return [];
  const [olds, news] = [before, after].map((each) => partsOf(each, path.at(-1) ?? '', keyOf));
  if (!olds || !news || Array.isArray(before) !== Array.isArray(after))
    return [{ path, was: before, is: after }];
  return [
    ...[...olds].flatMap(([key, was], place): Difference[] =>
      news.has(key)
        ? differencesBetween(was, news.get(key), keyOf, [...path, key])
        : [{ path: [...path, key], was, place }],
    ),
    ...[...news].flatMap(([key, is], place) => (olds.has(key) ? [] : { path: [...path, key], is, place })),
  ];
}

export const reversed = (differences: readonly Difference[]): Difference[] =>
  differences.map(({ was, is, ...rest }) => ({ ...rest, was: is, is: was }));

interface Merging {
  readonly keyOf?: KeyOf;
  /** A place that no longer holds `was` has been changed since, and stays as it is. */
  readonly yields?: boolean;
}

function merged(
  value: unknown,
  differences: readonly Difference[],
  depth: number,
  merging: Merging,
): unknown {
  const [first] = differences;
  if (!first) return value;
  if (first.path.length === depth) return merging.yields && !isSameJson(value, first.was) ? value : first.is;
  const parts = partsOf(value, first.path[depth - 1] ?? '', merging.keyOf ?? BY_ID);
  if (!parts) return value;
  const byKey = new Map<string, Difference[]>();
  for (const each of differences) {
    const key = each.path[depth] ?? '';
    if (!byKey.get(key)?.push(each)) byKey.set(key, [each]);
  }
  const entries = [...parts].map(
    ([key, part]) => [key, merged(part, byKey.get(key) ?? [], depth + 1, merging)] as const,
  );
  const kept = entries.filter(([, part]) => part !== undefined);
  for (const [key, own] of byKey) {
    const part = parts.has(key) ? undefined : merged(undefined, own, depth + 1, merging);
    if (part !== undefined) kept.splice(own[0]?.place ?? kept.length, 0, [key, part]);
  }
  return Array.isArray(value) ? kept.map(([, item]) => item) : Object.fromEntries(kept);
}

/** A copy with the differences made, in a value that may have changed in other places since they were found. */
export const withDifferences = <Value>(
  value: Value,
  differences: readonly Difference[],
  merging: Merging = {},
): Value => merged(value, differences, 0, merging) as Value;

const MOST_CHARACTERS_SHOWN = 60;

function shown(value: unknown): string {
  const text = JSON.stringify(value);
  return text.length > MOST_CHARACTERS_SHOWN ? `${text.slice(0, MOST_CHARACTERS_SHOWN)}…` : text;
}

/** For a part of the data that its kind has no words for. */
export function describeDifference({ path, was, is }: Difference): string {
  const place = path.join(', ') || 'The data';
  if (is === undefined) return `${place} is removed`;
  return was === undefined
    ? `${place} is added: ${shown(is)}`
    : `${place} is now ${shown(is)}, not ${shown(was)}`;
}
