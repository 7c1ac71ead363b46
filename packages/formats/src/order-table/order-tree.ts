import type { Leaf, Mapping, Tree } from '../document/tree.ts';
import type { Faults } from '../faults.ts';
import { inOrder, quote } from '../input-error.ts';
import type { Column } from './columns.ts';
import type { TableRow } from './split-table.ts';

const ORDER_TERMS = [
  'release',
  'due',
  'deadline',
  'tardinessCost',
  'earlinessCost',
  'inventoryCost',
  'rejectionCost',
] as const;

const leaf = (line: number, text: string, value: unknown = text): Leaf => ({
  form: 'leaf',
  line,
  text,
  value,
});

const mapping = (line: number, entries: Iterable<readonly [string, Tree]>): Mapping => ({
  form: 'mapping',
  line,
  entries: new Map(entries),
});

const partsOf = (row: TableRow, column: Column): string[] =>
  row.cells
    .get(column)
    ?.split('|')
    .map((part) => part.trim()) ?? [];

/** A sheet may have been sorted by another column, so numbered operations go by their numbers. */
function inSequence(rows: readonly TableRow[]): readonly TableRow[] {
  const numberOf = ({ cells }: TableRow) => Number(cells.get('operation'));
  return rows.every((row) => Number.isFinite(numberOf(row)))
    ? rows.toSorted((one, other) => numberOf(one) - numberOf(other))
    : rows;
}

/** Rewrites the rows of one order as the order of a shop file, so that one schema checks both. */
export class OrderTree {
  constructor(
    private readonly source: { readonly file: string; readonly delimiter: string; readonly faults: Faults },
    private readonly id: string,
  ) {}

  build(rows: readonly TableRow[]): Tree {
    const line = rows[0]?.line ?? 1;
    const isGraph = rows.some(({ cells }) => cells.has('after'));
    const items = inSequence(rows).map((row) => this.#operation(row, isGraph));
    return mapping(line, [
      ['id', leaf(line, this.id)],
      ...ORDER_TERMS.flatMap((column) => this.#term(rows, column)),
      ['operations', { form: 'list', line, items }],
    ]);
  }

  /** What holds for the whole order may stand in any of its rows, or in all. */
  #term(rows: readonly TableRow[], column: Column): [string, Tree][] {
    const [first, ...others] = rows.flatMap(({ line, cells }) => {
      const text = cells.get(column);
      return text === undefined ? [] : [this.#number(line, column, text)];
    });
    const other = others.find(({ value }) => value !== first?.value);
    if (first && other) {
      this.#refuse(
        other.line,
        column,
        `${quote(other.text)} differs from ${quote(first.text)} on line ${first.line}`,
      );
    }
    return first ? [[column, first]] : [];
  }

  #operation(row: TableRow, isGraph: boolean): Tree {
    const { line, cells } = row;
    const entries = new Map<string, Tree>([['durations', this.#durations(row)]]);
    for (const column of ['operation', 'family', 'resumable', 'interruptible'] as const) {
      const text = cells.get(column);
      if (text !== undefined) entries.set(column === 'operation' ? 'id' : column, leaf(line, text));
    }
    if (isGraph)
      entries.set('after', { form: 'list', line, items: partsOf(row, 'after').map((id) => leaf(line, id)) });
    return mapping(line, entries);
  }

  #durations(row: TableRow): Tree {
    const { line } = row;
    const [machines, durations] = [partsOf(row, 'machine'), partsOf(row, 'duration')];
    if (machines.length === 0) this.#refuse(line, 'machine', 'missing');
    else if (durations.length === 0) this.#refuse(line, 'duration', 'missing');
    else if (durations.length !== 1 && durations.length !== machines.length) {
      this.#refuse(
        line,
        'duration',
        `give one, or one for each machine: ${machines.length}, not ${durations.length}`,
      );
    }
    if (new Set(machines).size < machines.length) this.#refuse(line, 'machine', 'lists one machine twice');
    // Read as one name, such a list would quietly become a machine of its own.
    if (machines.some((machine) => /[,;]/.test(machine))) {
      this.#refuse(
        line,
        'machine',
        'put "|" between alternative machines; a name holds no comma or semicolon',
      );
    }
    const minutes = durations.map((text) => this.#number(line, 'duration', text));
    return mapping(
      line,
      machines.map((machine, position) => [machine, minutes[position] ?? minutes[0] ?? leaf(line, '')]),
    );
  }

  /** Text that is no number stays text, for the schema to refuse. */
  #number(line: number, column: Column, text: string): Leaf {
    const mayGroup = this.source.delimiter === ',' ? /^[1-9]\d{0,2},\d{3}$/ : /^[1-9]\d{0,2}[.,]\d{3}$/;
    if (mayGroup.test(text)) {
      this.#refuse(
        line,
        column,
        `${quote(text)} may hold a decimal mark or a thousands mark; write it without`,
      );
    }
    const plain = text.replace(/(?<=\d)[\s'](?=\d{3}\b)/g, '').replace(',', '.');
    return leaf(line, text, /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : text);
  }

  #refuse(line: number, field: Column, cause: string): void {
    this.source.faults.add({ file: this.source.file, line, field, cause: inOrder(this.id, cause) });
  }
}
