import {
  assemble,
  type CellPlace,
  type Faults,
  idOf,
  inOrder,
  quote,
  readCell,
  readValue,
  spellerOf,
  type TableRow,
  textIn,
  words,
} from '@parley/documents';
import { NUMBER, TEXT } from '@parley/documents/layout';
import type { Shape } from '@parley/documents/shape';
import { childOf, leaf, list, mapping, type Tree } from '@parley/documents/tree';
import { AFTER, OPERATION_TERMS, ORDER_TERMS, operationKey } from './columns.ts';

const OPERATION_KEYS = new Map([...OPERATION_TERMS.fields.keys()].map((key) => [operationKey(key), key]));

const originOf = ({ file, line }: TableRow) => ({ file, line });

/** A sheet may have been sorted by another column, so numbered operations go by their numbers. */
function inSequence(rows: readonly TableRow[]): readonly TableRow[] {
  const numberOf = (row: TableRow) => Number(textIn(row, 'operation'));
  return rows.every((row) => Number.isFinite(numberOf(row)))
    ? rows.toSorted((one, other) => numberOf(one) - numberOf(other))
    : rows;
}

/** Rewrites the rows of one order as the order of a shop file, so that one schema checks both. */
export class OrderTree {
  constructor(
    private readonly faults: Faults,
    private readonly id: string,
  ) {}

  /** `heads` are its rows in a table of orders, if there is one. */
  build(heads: readonly TableRow[], steps: readonly TableRow[]): Tree {
    const rows = [...heads, ...steps];
    const origin = rows[0] ? originOf(rows[0]) : { line: 1 };
    const isGraph = steps.some(({ cells }) => cells.has('after'));
    const ordered = isGraph ? steps : inSequence(steps);
    const ids = ordered.map((row, position) => textIn(row, 'operation') ?? String(position + 1));
    const spell = spellerOf(ids);
    const items = ordered.map((row, position) => {
      const above = ids.slice(Math.max(0, position - 1), position).map((id) => leaf(originOf(row), id));
      const after = isGraph ? this.#predecessors(row, spell) : row.cells.has('lag') ? above : undefined;
      return this.#operation(row, after && this.#withLags(row, after));
    });
    return mapping(origin, [
      ['id', leaf(origin, this.id)],
      ...[...ORDER_TERMS.fields].flatMap(([key, shape]) => this.#term(rows, key, shape)),
      ['operations', list(origin, items)],
    ]);
  }

  /** What holds for the whole order may stand in any of its rows, or in all. */
  #term(rows: readonly TableRow[], key: string, shape: Shape): [string, Tree][] {
    const column = words(key);
    const [first, ...others] = rows.flatMap((row) => {
      const text = textIn(row, column);
      return text === undefined ? [] : [{ row, tree: readValue(text, shape, this.#place(row, column)) }];
    });
    const other = others.find(({ tree }) => tree.value !== first?.tree.value);
    if (first && other)
      this.#place(other.row, column).refuse(
        `${quote(other.tree.text)} differs from ${quote(first.tree.text)} on line ${first.row.line}`,
      );
    return first ? [[key, first.tree]] : [];
  }

  #operation(row: TableRow, after: readonly Tree[] | undefined): Tree {
    const origin = originOf(row);
    const terms = [...row.cells.values()].flatMap(({ column, text }) => {
      const [head = '', ...rest] = column.path;
      const key = OPERATION_KEYS.get(head);
      return key
        ? [{ path: [key, ...rest], tree: readCell(text, column.shape, this.#place(row, column.name)) }]
        : [];
    });
    const id = textIn(row, 'operation');
    return mapping(origin, [
      ...(id === undefined ? [] : [['id', leaf(origin, id)] as const]),
      ['durations', this.#durations(row)],
      ...(after ? [['after', list(origin, after)] as const] : []),
      ...assemble(origin, terms, OPERATION_TERMS, this.faults).entries,
    ]);
  }

  #predecessors(row: TableRow, spell: (id: string) => string): readonly Tree[] {
    return this.#items(row, 'after', AFTER).map((item) =>
      item.form === 'leaf' ? leaf(item, spell(item.text)) : item,
    );
  }

  #withLags(row: TableRow, after: readonly Tree[]): readonly Tree[] {
    const lags = this.#numbers(row, 'lag', after.length, 'predecessor');
    if (lags.length > 0 && after.length === 0)
      this.#place(row, 'lag').refuse('the operation has no predecessor');
    return after.map((item, position) => {
      const lag = lags[position] ?? lags[0];
      return lag
        ? mapping(item, [
            ['operation', childOf(item, 'operation') ?? item],
            ['lag', lag],
          ])
        : item;
    });
  }

  #durations(row: TableRow): Tree {
    const [origin, text] = [originOf(row), textIn(row, 'machine') ?? ''];
    const { refuse } = this.#place(row, 'machine');
    const machines = this.#items(row, 'machine', { form: 'list', item: TEXT }).map(idOf);
    if (machines.length === 0) refuse('missing');
    else if (!row.cells.has('duration')) this.#place(row, 'duration').refuse('missing');
    if (new Set(machines).size < machines.length) refuse('lists one machine twice');
    // Nothing need declare a machine, so "Lathe, large" would quietly become two.
    if (/^[^[].*[,;\n]/.test(text))
      refuse('put "|" between alternative machines; a name holds no comma or semicolon');
    const minutes = this.#numbers(row, 'duration', machines.length, 'machine');
    const minutesOn = (position: number) => ({
      ...(minutes[position] ?? minutes[0] ?? leaf(origin, '')),
      column: undefined,
    });
    return mapping(
      origin,
      machines.map((machine, position) => [machine, minutesOn(position)]),
    );
  }

  #numbers(row: TableRow, column: string, count: number, each: string): readonly Tree[] {
    const numbers = this.#items(row, column, { form: 'list', item: NUMBER });
    if (numbers.length > 1 && count > 0 && numbers.length !== count)
      this.#place(row, column).refuse(`give one, or one for each ${each}: ${count}, not ${numbers.length}`);
    return numbers;
  }

  #items(row: TableRow, column: string, shape: Shape): readonly Tree[] {
    const text = textIn(row, column);
    const tree = text === undefined ? undefined : readCell(text, shape, this.#place(row, column));
    return tree === undefined ? [] : tree.form === 'list' ? tree.items : [tree];
  }

  #place({ file, line, delimiter }: TableRow, column: string): CellPlace {
    const refuse = (cause: string) =>
      this.faults.add({ file, line, field: column, cause: inOrder(this.id, cause) });
    return { file, line, column, delimiter, refuse };
  }
}
