import type { Random } from '@parley/anytime';
import { NONE } from '../compiled/resource.ts';
import type { Draft } from './draft.ts';

const COSTLY_SHARE = 0.6;
const ODDS_OF_GOING_BACK = 0.7;

/** Picks the steps of a draft whose move is likeliest to pay: costly or moved ones, and those that hold them up. */
export class RepairPicker {
  readonly #costly: number[] = [];
  readonly #away: number[] = [];

  constructor(private readonly draft: Draft) {}

  /** Looks at every step, so it is done only now and then. */
  survey(): void {
    const { schedule, tally } = this.draft;
    this.#costly.length = 0;
    this.#away.length = 0;
    for (let step = 0; step < schedule.start.length; step++) {
      if (schedule.layout.absent[step]) continue;
      if (tally.isCostly(step)) this.#costly.push(step);
      if (tally.hasMoved(step)) this.#away.push(step);
    }
  }

  pick(random: Random): number {
    const { blocker } = this.draft.schedule;
    const pool = this.#costly.length > 0 && random.fraction() < COSTLY_SHARE ? this.#costly : this.#away;
    if (pool.length === 0) return random.below(blocker.length);
    let step = pool[random.below(pool.length)]!;
    while (blocker[step] !== NONE && random.fraction() < ODDS_OF_GOING_BACK) step = blocker[step]!;
    return step;
  }
}
