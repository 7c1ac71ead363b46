import { quote } from '../input-error.ts';
import { words } from '../tables/headings.ts';

/** Lists whose order means nothing, and the keys that tell their items apart. */
export interface Unordered {
  readonly lists: readonly string[];
  readonly keys: readonly string[];
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

const isNothing = (value: unknown): boolean =>
  value === undefined || (Array.isArray(value) && value.length === 0);

function sorted(items: readonly unknown[], keys: readonly string[]): unknown[] {
  const keyed = items.map((item) => ({
    item,
    key: JSON.stringify(keys.map((key) => (isObject(item) ? item[key] : item))),
  }));
  return keyed
    .sort((one, other) => (one.key < other.key ? -1 : Number(one.key > other.key)))
    .map(({ item }) => item);
}

/** Where one list has more items than the other, this tells what kind is missing. */
function keyOnlyIn(one: unknown, other: unknown): string[] {
  const [own = [], others = []] = [one, other].map((items) =>
    Array.isArray(items) ? items.filter(isObject).flatMap(Object.keys) : [],
  );
  const kept = new Set(others);
  return kept.size === 0 ? [] : own.filter((key) => !kept.has(key)).slice(0, 1);
}

/** What `copy` has not kept of `original`, each kind of thing once, such as `shifts: start ("E")`. */
export function differences(original: unknown, copy: unknown, unordered?: Unordered): string[] {
  const found = new Map<string, string>();
  const visit = (one: unknown, other: unknown, path: readonly string[], id?: unknown): void => {
    if (one === other || (isNothing(one) && isNothing(other))) return;
    if (Array.isArray(one) && Array.isArray(other) && one.length === other.length) {
      const [ones = [], others = []] = unordered?.lists.includes(path.at(-1) ?? '')
        ? [one, other].map((items) => sorted(items, unordered.keys))
        : [one, other];
      for (const [position, item] of ones.entries()) visit(item, others[position], path, id);
    } else if (isObject(one) && isObject(other) && !Array.isArray(one)) {
      for (const key of new Set([...Object.keys(one), ...Object.keys(other)]))
        visit(one[key], other[key], [...path, key], id ?? one.id);
    } else {
      const what = [...path, ...keyOnlyIn(one, other)].map(words).join(': ');
      if (!found.has(what)) found.set(what, id === undefined ? what : `${what} (${quote(String(id))})`);
    }
  };
  visit(original, copy, []);
  return [...found.values()];
}
