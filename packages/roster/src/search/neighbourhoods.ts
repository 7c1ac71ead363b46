import type { Highs } from 'highs';
import { Tree } from '../exact/tree.ts';
import type { Incumbent } from './incumbent.ts';
import type { Workshop } from './workshop.ts';

/** Large neighbourhood search: some nurses on some days are rostered afresh by branch and price. */
export function searchNeighbourhood(highs: Highs, workshop: Workshop, incumbent: Incumbent): void {
  const { random, budget, model } = workshop;
  const length = [7, 10, 14, 21, 28][random.below(5)]!;
  const days = workshop.window(length, false);
  const size = Math.max(2, Math.min(model.nurses.length - 1, Math.ceil(200 / days.length)));
  const members = random
    .order(model.nurses.length)
    .slice(0, size)
    .map((nurse) => ({ nurse, finder: workshop.finder(incumbent.draft, nurse, days) }));
  const end = budget.workDone + 150;
  const tree = new Tree(highs, workshop, incumbent, members);
  try {
    for (const _ of tree.explore(false)) if (budget.exhausted || budget.workDone > end) break;
  } finally {
    tree.dispose();
  }
}
