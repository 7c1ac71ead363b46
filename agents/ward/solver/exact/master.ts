import type { Budget } from '@parley/anytime';
import { range, sort } from 'd3-array';
import type { Highs, Model as HighsModel } from 'highs';
import type { Column, Subproblem } from './subproblem.ts';

const DUAL_SIMPLEX = 1;
const PRIMAL_SIMPLEX = 4;
const NANOSECONDS_PER_RUN = 30e6;
const MOST_RUNS = 500;
const ZERO = 1e-7;

export interface Share {
  readonly column: Column;
  readonly weight: number;
}

export interface MasterSolution {
  readonly value: number;
  /** The columns in use. Each member's weights add up to one. */
  readonly shares: readonly Share[];
  /** By row: what one more nurse there costs. */
  readonly rowPrices: Float64Array;
  /** By member: a column helps only if its priced cost is lower. */
  readonly memberPrices: readonly number[];
}

/** A variable of the programme, for `addCols`. */
interface Variable {
  readonly cost: number;
  readonly upper: number;
  readonly rows: readonly number[];
  readonly coefficient: number;
}

/** The linear programme that mixes known lines: a row for each post that bends, then one for each member. */
export class Master {
  readonly #programme: HighsModel;
  /** The rows of posts, and those with the members'. */
  readonly #posts: number;
  readonly #rows: number;
  /** By member: taken off her columns' costs, so that a breach that she cannot avoid costs no precision. */
  readonly #offsets: readonly number[];
  readonly #constant: number;
  readonly #firstColumn: number;
  #columns: Column[] = [];
  #present = new Set<Column>();
  #isAllowed: (column: Column) => boolean = () => true;
  #reducedCosts: Float64Array = new Float64Array(0);
  #strategy = DUAL_SIMPLEX;

  /** `first` holds one column for each member. */
  constructor(
    private readonly highs: Highs,
    subproblem: Subproblem,
    first: readonly Column[],
    private readonly budget: Budget,
  ) {
    this.#posts = subproblem.rows.length;
    this.#rows = this.#posts + first.length;
    this.#offsets = first.map((column) => column.cost);
    const { targets, variables, constant } = describeCover(subproblem);
    this.#constant = this.#offsets.reduce((sum, offset) => sum + offset, subproblem.constant + constant);
    this.#firstColumn = variables.length;
    const sides = [...targets, ...first.map(() => 1)];
    const numRows = sides.length;
    this.#programme = highs.createModel();
    this.#programme.options.set({
      output_flag: false,
      presolve: 'off',
      solver: 'simplex',
      simplex_scale_strategy: 0,
    });
    this.#programme.passModel({
      numCols: 0,
      numRows,
      colCost: [],
      colLower: [],
      colUpper: [],
      rowLower: sides,
      rowUpper: sides,
      matrix: { format: 'csc', numRows, numCols: 0, starts: [0], indices: [], values: [] },
    });
    this.#addVariables(variables);
    this.add(first);
    budget.spend(500_000);
  }

  has(column: Column): boolean {
    return this.#present.has(column);
  }

  add(columns: readonly Column[]): void {
    for (const column of columns) this.#present.add(column);
    this.#columns.push(...columns);
    this.#addVariables(
      columns.map(({ member, cost, rows }) => ({
        cost: cost - this.#offsets[member]!,
        upper: this.highs.infinity,
        rows: [...rows, this.#posts + member],
        coefficient: 1,
      })),
    );
  }

  /** Holds every other column at zero. */
  allowOnly(isAllowed: (column: Column) => boolean): void {
    this.#isAllowed = isAllowed;
    const upper = Float64Array.from(this.#columns, (column) => (isAllowed(column) ? this.highs.infinity : 0));
    const [from, to] = [this.#firstColumn, this.#firstColumn + upper.length - 1];
    this.#programme.changeColsBounds({ kind: 'range', from, to }, new Float64Array(upper.length), upper);
    this.#strategy = DUAL_SIMPLEX;
  }

  /** Undefined if the budget ends first or the numbers defeat HiGHS. */
  solve(): MasterSolution | undefined {
    if (!this.#run()) return undefined;
    this.#strategy = PRIMAL_SIMPLEX;
    const { colValue, colDual, rowDual } = this.#programme.getSolution();
    const shares: Share[] = [];
    this.#columns.forEach((column, index) => {
      const weight = colValue[this.#firstColumn + index]!;
      if (weight > ZERO) shares.push({ column, weight });
    });
    const value = this.#constant + this.#programme.getObjectiveValue();
    this.#reducedCosts = colDual.subarray(this.#firstColumn);
    this.#thin();
    return {
      value,
      shares,
      rowPrices: rowDual.slice(0, this.#posts).map((dual) => -dual),
      memberPrices: this.#offsets.map((offset, member) => offset + rowDual[this.#posts + member]!),
    };
  }

  dispose(): void {
    this.#programme.dispose();
  }

  /** Runs in slices of counted pivots, so that it can be stopped without a clock. */
  #run(): boolean {
    const { modelStatus } = this.highs.constants;
    const rows = this.#rows;
    const entries = this.#columns.reduce((sum, column) => sum + column.rows.length + 1, 0);
    const pivotNanoseconds = 18_000 + 1.2 * entries + 0.4 * rows * rows;
    const pivots = Math.max(20, Math.ceil(NANOSECONDS_PER_RUN / pivotNanoseconds));
    this.#programme.options.set({ simplex_strategy: this.#strategy, simplex_iteration_limit: pivots });
    for (let run = 0; run < MOST_RUNS && !this.budget.exhausted; run++) {
      const status = this.#programme.run().modelStatus;
      const made = Number(this.#programme.info.get('simplex_iteration_count'));
      this.budget.spend(500_000 + 40 * entries + (made + 10) * pivotNanoseconds);
      if (status !== modelStatus.iterationLimit) return status === modelStatus.optimal;
    }
    return false;
  }

  /** Drops the least promising columns once there are many, since each one slows every pivot. */
  #thin(): void {
    const rows = this.#rows;
    if (this.#columns.length < 2 * rows + 40) return;
    const { colStatus } = this.#programme.getBasis();
    const { basic } = this.highs.constants.basisStatus;
    const costOf = (index: number) =>
      this.#isAllowed(this.#columns[index]!) ? this.#reducedCosts[index]! : Number.MAX_VALUE;
    const idle = range(this.#columns.length).filter(
      (index) => colStatus[this.#firstColumn + index] !== basic,
    );
    const dropped = sort(sort(idle, costOf).slice(Math.ceil(rows / 2) + 10));
    if (dropped.length === 0) return;
    this.#programme.deleteCols({ kind: 'set', indices: dropped.map((index) => this.#firstColumn + index) });
    for (const index of dropped) this.#present.delete(this.#columns[index]!);
    this.#columns = [...this.#present];
  }

  #addVariables(variables: readonly Variable[]): void {
    if (variables.length === 0) return;
    const starts = new Int32Array(variables.length + 1);
    for (const [index, { rows }] of variables.entries()) starts[index + 1] = starts[index]! + rows.length;
    const indices = new Int32Array(starts.at(-1)!);
    const values = new Float64Array(indices.length);
    variables.forEach(({ rows, coefficient }, index) => {
      indices.set(rows, starts[index]);
      values.fill(coefficient, starts[index], starts[index + 1]);
    });
    this.#programme.addCols({
      cost: Float64Array.from(variables, ({ cost }) => cost),
      lower: new Float64Array(variables.length),
      upper: Float64Array.from(variables, ({ upper }) => upper),
      matrix: { format: 'csc', numRows: this.#rows, numCols: variables.length, starts, indices, values },
    });
  }
}

/** Each row reads: members + shortage - the pieces past the anchor = target. Convexity fills them in order. */
function describeCover({ rows, model }: Subproblem) {
  const targets: number[] = [];
  const variables: Variable[] = [];
  let constant = 0;
  rows.forEach(({ post, base, reach }, row) => {
    const cost = model.postCosts[post]!;
    const anchor = Math.max(base, cost.anchor);
    targets.push(anchor - base);
    constant += cost.at(anchor);
    if (anchor > base) variables.push({ cost: cost.shortage, upper: Infinity, rows: [row], coefficient: 1 });
    for (let from = anchor, to = anchor + 1; to <= base + reach; to++) {
      const isLast = to === base + reach;
      if (!isLast && cost.slope(to) === cost.slope(from)) continue;
      const upper = isLast ? Infinity : to - from;
      variables.push({ cost: cost.slope(from), upper, rows: [row], coefficient: -1 });
      from = to;
    }
  });
  return { targets, variables, constant };
}
