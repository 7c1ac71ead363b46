import { sort } from 'd3-array';
import type { Highs } from 'highs';
import { OFF } from '../compiled/grid.ts';
import { Tree } from '../exact/tree.ts';
import type { SearchContext } from './search-context.ts';

const WINDOW_DAYS = [7, 10, 14, 21, 28];
const WORK_PER_TRY = 80;
const FEWEST_CELLS = 20;

/** Large neighbourhood search: some nurses on some days are rostered afresh by branch and price. */
export class Neighbourhoods {
  /** Nurses times days. It grows after a try that ends in time, and shrinks after one that does not. */
  #cells = 120;

  constructor(
    private readonly highs: Highs,
    private readonly context: SearchContext,
  ) {}

  *search(work: number): Generator<void, void> {
    const { budget } = this.context;
    const spent = budget.meter();
    while (spent() < work) {
      yield* this.#try();
      yield;
    }
  }

  *#try(): Generator<void, void> {
    const { context } = this;
    const { random, budget, model } = context;
    const days = context.window(WINDOW_DAYS[random.below(WINDOW_DAYS.length)]!, random.below(4) === 0);
    const nurses = this.#relatedNurses(Math.max(2, Math.round(this.#cells / days.length)), days);
    const members = context.members(nurses, days);
    const end = budget.workDone + WORK_PER_TRY;
    const tree = new Tree(this.highs, context, members);
    try {
      for (const _ of tree.explore(false)) {
        if (budget.workDone > end) break;
        yield;
      }
    } finally {
      tree.dispose();
    }
    const cells = this.#cells * (budget.workDone > end ? 0.85 : 1.07);
    this.#cells = Math.min(model.nurses.length * context.days.length, Math.max(FEWEST_CELLS, cells));
  }

  /** A nurse, and by preference others who could take her posts on these days. */
  #relatedNurses(count: number, days: readonly number[]): number[] {
    const { random, model } = this.context;
    const first = random.below(model.nurses.length);
    const line = this.context.incumbent.draft.lines[first]!;
    const worked = days.filter((day) => line[day] !== OFF);
    const ranks = model.nurses.map((rules, nurse) => {
      const shared = worked.filter((day) => !rules.breaksHardRule(rules.roleCost(day, line[day]!))).length;
      return nurse === first ? 2 : random.fraction() * (0.2 + (0.8 * shared) / (worked.length || 1));
    });
    return sort(ranks.keys(), (nurse) => -ranks[nurse]!).slice(0, count);
  }
}
