import type { RecordShape, Shape } from '../document/shape.ts';
import { leaf, type Mapping, mapping, type Origin, type Tree } from '../document/tree.ts';
import type { Faults } from '../faults.ts';
import { type CellPlace, readCell, truthOf } from './read-cell.ts';
import type { TableRow } from './split-table.ts';

export interface Entry {
  readonly path: readonly string[];
  readonly tree: Tree;
}

export function placeIn({ file, line, delimiter }: TableRow, column: string, faults: Faults): CellPlace {
  return { file, line, column, delimiter, refuse: (cause) => faults.addAt({ file, line, column }, cause) };
}

const entriesOf = (row: TableRow, faults: Faults): Entry[] =>
  Array.from(row.cells.values(), ({ column, text }) => ({
    path: column.path,
    tree: readCell(text, column.shape, placeIn(row, column.name, faults)),
  }));

/** A rule without a limit is switched on or off in its own column, where a weight may stand instead. */
function switchOf(own: Tree, { main }: RecordShape): boolean | undefined {
  return main === 'weight' && own.form === 'leaf' && typeof own.value !== 'number'
    ? truthOf(own.text)
    : undefined;
}

function join(entries: readonly Entry[], shape: Shape | undefined, faults: Faults): Tree {
  const own = entries.find(({ path }) => path.length === 0)?.tree;
  const below = entries.filter(({ path }) => path.length > 0);
  const { file, line = 0, column } = own ?? below[0]?.tree ?? {};
  const origin = { file, line, column };
  if (own === undefined) return assemble(origin, below, shape, faults);
  if (shape?.form !== 'record' || shape.main === undefined || own.form === 'mapping') {
    if (below.length > 0) faults.addAt(origin, `give this or "${below[0]?.tree.column}", not both`);
    return own;
  }
  const isOn = switchOf(own, shape);
  if (isOn === false) return leaf(origin, 'no');
  if (isOn) return assemble(origin, below, shape, faults);
  const isShort = below.length === 0 && shape.main !== 'weight';
  return isShort ? own : assemble(origin, [{ path: [shape.main], tree: own }, ...below], shape, faults);
}

/** Puts the cells of a row, or of a sheet of settings, where a YAML file would have their values. */
export function assemble(
  origin: Origin,
  entries: readonly Entry[],
  shape: Shape | undefined,
  faults: Faults,
): Mapping {
  const byKey = new Map<string, Entry[]>();
  for (const { path: whole, tree } of entries) {
    const [key = '', ...path] = whole;
    const others = byKey.get(key) ?? [];
    const first = path.length === 0 ? others.find((other) => other.path.length === 0)?.tree : undefined;
    if (first) faults.addAt(tree, `given twice; see "${first.column}" on line ${first.line}`);
    byKey.set(key, [...others, { path, tree }]);
  }
  const shapeAt = (key: string) =>
    shape?.form === 'record' ? shape.fields.get(key) : shape?.form === 'map' ? shape.item : undefined;
  return mapping(
    origin,
    Array.from(byKey, ([key, own]) => [key, join(own, shapeAt(key), faults)]),
  );
}

export const rowTree = (row: TableRow, shape: RecordShape, faults: Faults): Mapping =>
  assemble({ file: row.file, line: row.line }, entriesOf(row, faults), shape, faults);
