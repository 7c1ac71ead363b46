import { withLock } from '@parley/anytime';
import type { RosterProblem } from '../model/index.ts';
import type { Line } from './compiled/grid.ts';
import type { Incumbent } from './search/incumbent.ts';

/** The first flag is the lock. */
const VERSION = 1;
const [COST, BOUND] = [0, 1];
const FIGURES_OFFSET = 8;
const LINES_OFFSET = 24;

/** Shared memory through which threads that solve one problem, with the same steering, help each other. */
export function createBoard(problem: RosterProblem): SharedArrayBuffer {
  const board = new SharedArrayBuffer(
    LINES_OFFSET + Int32Array.BYTES_PER_ELEMENT * problem.staff.length * problem.days,
  );
  new Float64Array(board, FIGURES_OFFSET, 2).set([Infinity, -Infinity]);
  return board;
}

/** One lane's view of the board, which holds all lanes' best roster and best bound. */
export class SharedIncumbent {
  readonly #flags: Int32Array;
  readonly #figures: Float64Array;
  readonly #cells: Int32Array;
  #seen = { version: -1, cost: Infinity, bound: -Infinity };

  constructor(board: SharedArrayBuffer, problem: RosterProblem) {
    this.#flags = new Int32Array(board, 0, 2);
    this.#figures = new Float64Array(board, FIGURES_OFFSET, 2);
    this.#cells = new Int32Array(board, LINES_OFFSET);
    if (this.#cells.length !== problem.staff.length * problem.days) {
      throw new RangeError('The board was made for a problem of another size.');
    }
  }

  /** Leaves the board and the incumbent each with the better roster and the better bound. */
  exchange(incumbent: Incumbent): void {
    const { version, cost, bound } = this.#seen;
    const hasNews = incumbent.cost < cost || incumbent.bound > bound;
    if (!hasNews && Atomics.load(this.#flags, VERSION) === version) return;
    const better = withLock(this.#flags, () => this.#trade(incumbent));
    if (better) incumbent.offer(better, this.#seen.cost);
    incumbent.raiseBound(this.#seen.bound);
  }

  /** The board's roster, if it is the better one. */
  #trade(incumbent: Incumbent): Line[] | undefined {
    const figures = this.#figures;
    const { days } = incumbent.draft.model.grid;
    let better: Line[] | undefined;
    if (incumbent.cost < figures[COST]! || incumbent.bound > figures[BOUND]!)
      Atomics.add(this.#flags, VERSION, 1);
    if (incumbent.cost < figures[COST]!) {
      for (const [nurse, line] of incumbent.draft.lines.entries()) this.#cells.set(line, nurse * days);
      figures[COST] = incumbent.cost;
    } else if (incumbent.cost > figures[COST]!) {
      better = incumbent.draft.lines.map((_, nurse) => this.#cells.slice(nurse * days, (nurse + 1) * days));
    }
    figures[BOUND] = Math.max(figures[BOUND]!, incumbent.bound);
    this.#seen = { version: Atomics.load(this.#flags, VERSION), cost: figures[COST]!, bound: figures[BOUND] };
    return better;
  }
}
