import { childOf, list, type Mapping, mapping, type Tree } from '../document/tree.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { spellerOf } from '../spellings.ts';
import { unknownName } from '../suggest.ts';
import type { Reading, TableLayout } from './layout.ts';
import { idOf } from './respell.ts';
import { rowTree } from './row-tree.ts';
import { splitTable } from './split-table.ts';

const itemsIn = (tree: Tree | undefined): readonly Tree[] => (tree?.form === 'list' ? tree.items : []);

function withItems(owner: Tree, key: string, items: readonly Tree[]): Mapping {
  const origin = { file: items[0]?.file, line: items[0]?.line ?? 0 };
  const all = list(origin, [...itemsIn(childOf(owner, key)), ...items]);
  return mapping(owner, [...(owner.form === 'mapping' ? owner.entries : []), [key, all]]);
}

/** Hands each row to the item that it names. */
function addOwned(root: Mapping, table: TableLayout, rows: readonly Mapping[], { faults }: Reading): Mapping {
  const { key, owners = {}, unowned, itemsOf = (row) => [row] } = table;
  const columns = Object.keys(owners);
  const isOwn = ([name]: [string, Tree]) => !columns.includes(name);
  const itemsFor = (row: Mapping) => itemsOf(mapping(row, [...row.entries].filter(isOwn)));
  const entries = new Map(root.entries);
  for (const [column, listKey] of Object.entries(owners)) {
    const items = itemsIn(entries.get(listKey));
    const owned = new Map(items.map((item): [string, Tree[]] => [idOf(item), []]));
    const spell = spellerOf(owned.keys());
    for (const row of rows) {
      const named = row.entries.get(column);
      const own = named && owned.get(spell(idOf(named)));
      own?.push(...itemsFor(row));
      if (named && !own) faults.addAt({ ...row, column }, unknownName(column, idOf(named), owned.keys()));
    }
    const withOwn = (item: Tree) => {
      const own = owned.get(idOf(item)) ?? [];
      return own.length > 0 ? withItems(item, key, own) : item;
    };
    const before = entries.get(listKey);
    if (before) entries.set(listKey, list(before, items.map(withOwn)));
  }
  const rest = rows.filter((row) => !columns.some((column) => row.entries.has(column)));
  if (unowned === undefined)
    for (const { file = '', line } of rest) faults.add({ file, line, field: columns[0], cause: 'missing' });
  else if (rest.length > 0)
    entries.set(
      unowned,
      withItems(entries.get(unowned) ?? mapping({ line: 0 }, []), key, rest.flatMap(itemsFor)),
    );
  return mapping(root, entries);
}

/** The document with the rows of `sheet` in their place. */
export function addTable(
  root: Mapping,
  table: TableLayout,
  sheet: Sheet,
  reading: Reading,
  isRequired: boolean,
): Mapping {
  const { key, headings, owners, itemsOf = (row) => [row] } = table;
  const rows = splitTable(sheet, headings, reading.notify).map((row) =>
    rowTree(row, headings.shape, reading.faults),
  );
  // A template's table that was left blank says nothing.
  if (rows.length === 0 && !isRequired) return root;
  if (owners) return addOwned(root, table, rows, reading);
  return mapping(root, [...root.entries, [key, list({ file: sheet.file, line: 0 }, rows.flatMap(itemsOf))]]);
}
