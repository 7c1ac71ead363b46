import type { Highs } from 'highs';
import { Tree } from '../exact/tree.ts';
import type { Bargaining } from './bargain.ts';
import { descend } from './descend.ts';
import type { Incumbent } from './incumbent.ts';
import { searchNeighbourhood } from './neighbourhoods.ts';
import type { Workshop } from './workshop.ts';

/** Improves the incumbent for as long as it is driven. */
export function* search(
  highs: Highs,
  workshop: Workshop,
  incumbent: Incumbent,
  bargaining: Bargaining,
): Generator<void, void> {
  const { budget, model, days } = workshop;
  yield* descend(workshop, incumbent.draft);
  const isSmall = model.nurses.length * days.length < Math.min(2000, 2 * budget.remaining);
  if (!isSmall) {
    yield* bargaining.cycle(Math.min(500, Math.ceil((0.6 * budget.remaining) / (1 + bargaining.sweepWork))));
    yield* descend(workshop, incumbent.draft);
  } else {
    yield* bargaining.cycle(20);
    const members = model.nurses.map((_, nurse) => ({
      nurse,
      finder: workshop.finder(incumbent.draft, nurse, days),
    }));
    const tree = new Tree(highs, workshop, incumbent, members);
    try {
      for (const _ of tree.explore(true)) {
        incumbent.raiseBound(tree.bound);
        yield;
      }
      incumbent.raiseBound(tree.bound);
    } finally {
      tree.dispose();
    }
  }
  for (;;) {
    yield;
    searchNeighbourhood(highs, workshop, incumbent);
  }
}
