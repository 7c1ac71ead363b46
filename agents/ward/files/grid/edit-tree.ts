import { childOf, type Tree } from '@parley/documents/tree';

/** A part of the user's file that is kept as it is, with its lines. */
export class Kept {
  constructor(readonly tree: Tree) {}
}

/** Any fault in the value is then reported on `line`. Entries that are undefined are left out. */
export function treeFrom(value: unknown, line: number): Tree {
  if (value instanceof Kept) return value.tree;
  if (Array.isArray(value)) return { form: 'list', line, items: value.map((item) => treeFrom(item, line)) };
  if (typeof value !== 'object' || value === null)
    return { form: 'leaf', line, value, text: String(value ?? '') };
  const given = (value instanceof Map ? [...value] : Object.entries(value)).filter(
    ([, each]) => each !== undefined,
  );
  return { form: 'mapping', line, entries: new Map(given.map(([key, each]) => [key, treeFrom(each, line)])) };
}

/** The items under `key`, where a single value stands for a list of one. */
export function itemsOf(tree: Tree | undefined, key: string): Kept[] {
  const child = tree && childOf(tree, key);
  if (!child || (child.form === 'leaf' && child.value === null)) return [];
  return (child.form === 'list' ? child.items : [child]).map((item) => new Kept(item));
}

export const entriesOf = (tree: Tree | undefined): Map<string, unknown> =>
  new Map(tree?.form === 'mapping' ? [...tree.entries].map(([key, each]) => [key, new Kept(each)]) : []);
