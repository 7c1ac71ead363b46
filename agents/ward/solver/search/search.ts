import type { Highs } from 'highs';
import type { LagrangianSearch } from './lagrangian-search.ts';
import { Neighbourhoods } from './neighbourhoods.ts';
import { Proof } from './proof.ts';
import type { SearchContext } from './search-context.ts';

const FIRST_SWEEPS = 40;
/** A budget of fewer sweeps goes to a single cycle. */
const SWEEPS_FOR_TWO_CYCLES = 600;
/** Each round is so many times as long as the one before. */
const GROWTH = 3;
/** Branch and price is begun only if the budget holds its first relaxation so many times over. */
const RELAXATIONS_TO_START = 4;
/** With this many, dives and a proof are within reach too. */
const RELAXATIONS_TO_FINISH = 12;
const NEIGHBOURHOOD_SHARE = 0.2;

/** Which share of its budget a search gives to branch and price, where that can finish. */
function proofShare(lane: number | undefined): number {
  if (lane === undefined) return 0.6;
  return lane % 2 === 0 ? 0.85 : 0;
}

/**
 * Divides the budget between the three methods, in ever longer rounds. It never ends, but yields after every
 * small step, so that the caller can stop it.
 */
export function* search(highs: Highs, context: SearchContext, lagrangian: LagrangianSearch, lane?: number) {
  const { budget, incumbent } = context;
  const neighbourhoods = new Neighbourhoods(highs, context);
  const spent = budget.meter();
  yield* lagrangian.warmUp();
  const relaxationWork = relaxationWorkOf(context, lagrangian.sweepWork);
  const relaxations = budget.remaining / relaxationWork;
  const triesProof = proofShare(lane) > 0 && relaxations >= RELAXATIONS_TO_START;
  const isHurried = !triesProof && budget.remaining < SWEEPS_FOR_TWO_CYCLES * lagrangian.sweepWork;
  yield* lagrangian.cycle(isHurried ? Infinity : FIRST_SWEEPS, (1 - NEIGHBOURHOOD_SHARE) * budget.remaining);
  const proof = triesProof ? new Proof(highs, context, lagrangian) : undefined;
  try {
    if (proof) yield* proof.advance(1.5 * relaxationWork);
    const share = relaxations >= RELAXATIONS_TO_FINISH ? proofShare(lane) : 0;
    for (let round = GROWTH * Math.max(1, spent()); ; round *= GROWTH) {
      // One long cycle is worth more than two short ones, so the last round takes all that is left.
      const work = Math.max(1, budget.remaining < GROWTH * round ? budget.remaining : round);
      const spentInRound = budget.meter();
      if (proof) yield* proof.advance(share * work);
      const rest = work - spentInRound();
      if (rest > (FIRST_SWEEPS / 2) * lagrangian.sweepWork)
        yield* lagrangian.cycle(Infinity, (1 - NEIGHBOURHOOD_SHARE) * rest);
      yield* neighbourhoods.search(Math.max(1, work - spentInRound()));
    }
  } finally {
    incumbent.prices = proof?.prices;
    proof?.dispose();
  }
}

/** Column generation takes about as many rounds as it has rows, each about as long as a sweep. */
function relaxationWorkOf({ model, days }: SearchContext, sweepWork: number): number {
  const { roles } = model.grid;
  const costs = days.flatMap((day) => model.postCosts.slice(day * roles, (day + 1) * roles));
  const rows = model.nurses.length + costs.filter((cost) => cost.slope(0) !== cost.beyond).length;
  return rows * Math.max(sweepWork, (rows * rows) / 30_000);
}
