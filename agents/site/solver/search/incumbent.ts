import { withLock } from '@parley/anytime';
import type { ShopProblem } from '../../model/problem.ts';
import type { Model } from '../compiled/model.ts';
import type { SolveOptions } from '../solve-options.ts';
import { Layout } from './layout.ts';

/** Costs that differ by less are the same but for rounding. */
export const EPSILON = 1e-6;

const [LATENESS, COST] = [0, 1];
const FIGURES_OFFSET = 8;
const ENCODING_OFFSET = 24;

/** Shared memory through which threads that solve one problem hand each other their best layout. */
export function createBoard({ orders }: ShopProblem): SharedArrayBuffer {
  const steps = orders.reduce((sum, { operations }) => sum + operations.length, 0);
  const board = new SharedArrayBuffer(ENCODING_OFFSET + 3 * steps * Int32Array.BYTES_PER_ELEMENT);
  new Float64Array(board, FIGURES_OFFSET, 2).fill(Infinity);
  return board;
}

/** The best layout so far. Keeping deadlines comes before any cost. */
export class Incumbent {
  readonly layout: Layout;
  lateness = Infinity;
  cost = Infinity;
  readonly #onProgress: SolveOptions['onProgress'];
  readonly #board?: { lock: Int32Array; figures: Float64Array; encoding: Int32Array };

  constructor(
    model: Model,
    readonly bound: number,
    { team, onProgress }: Pick<SolveOptions, 'team' | 'onProgress'>,
  ) {
    this.layout = new Layout(model);
    this.#onProgress = onProgress;
    this.#board = team && {
      lock: new Int32Array(team.board, 0, 1),
      figures: new Float64Array(team.board, FIGURES_OFFSET, 2),
      encoding: new Int32Array(team.board, ENCODING_OFFSET, this.layout.encoding.length),
    };
  }

  /** This lane, or another, has a plan that none can beat. */
  get isProven(): boolean {
    const figures = this.#board?.figures;
    if (figures?.[LATENESS] === 0 && figures[COST]! <= this.bound + EPSILON) this.exchange();
    return this.lateness === 0 && this.cost <= this.bound + EPSILON;
  }

  isBeatenBy(cost: number, lateness = 0): boolean {
    return lateness === this.lateness ? cost < this.cost - EPSILON : lateness < this.lateness;
  }

  offer(layout: Layout, cost: number, lateness = 0): void {
    if (!this.isBeatenBy(cost, lateness)) return;
    this.layout.copy(layout);
    this.#note(cost, lateness);
    if (this.isProven) this.exchange();
  }

  /** Leaves this lane and the team's board each with the better of their layouts. */
  exchange(): void {
    if (!this.#board) return;
    const { lock, figures, encoding } = this.#board;
    withLock(lock, () => {
      if (this.isBeatenBy(figures[COST]!, figures[LATENESS]!)) {
        this.layout.load(encoding);
        this.#note(figures[COST]!, figures[LATENESS]!);
      } else {
        encoding.set(this.layout.encoding);
        figures.set([this.lateness, this.cost]);
      }
    });
  }

  #note(cost: number, lateness: number): void {
    this.cost = cost;
    this.lateness = lateness;
    this.#onProgress?.({ cost, feasible: lateness === 0, lowerBound: this.bound });
  }
}
