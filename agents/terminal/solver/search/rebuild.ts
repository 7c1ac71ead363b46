import type { Budget, Random } from '@parley/anytime';
import type { Prices, Window } from './best-times.ts';
import type { Draft } from './draft.ts';

/** The lines that a search may change, and when. */
export interface Region extends Window {
  readonly places: readonly number[];
}

export interface SearchContext {
  readonly draft: Draft;
  readonly region: Region;
  readonly budget: Budget;
  readonly random: Random;
}

const MOST_LINES_AT_ONCE = 5;

/** Shares of a departure's usual cost. */
const HOTTEST = 0.08;
const COLDEST = 0.002;

export const EPSILON = 1e-6;

/** Times the region's lines anew, one after the other. Prices keep the first from taking all that is scarce. */
export function rebuild({ draft, budget }: SearchContext, region: Region, prices?: Prices): void {
  const before = draft.nanoseconds;
  for (const place of region.places) draft.clear(place, region);
  for (const place of region.places)
    draft.retime(place, region, place === region.places.at(-1) ? undefined : prices);
  budget.spend(draft.nanoseconds - before);
}

/** A few lines that leave close together, over a few of their headways. Broken rules draw it to them. */
function drawRegion({ draft, region, random }: SearchContext): Region {
  const { from, until, places } = region;
  const first = places[random.below(places.length)]!;
  const own = draft.service(first).times.filter((time) => time >= from && time < until);
  const centre =
    own.length > 0 && random.fraction() < 0.9
      ? own[random.below(own.length)]!
      : from + random.below(until - from);
  const headway = (until - from) / (own.length + 1);
  const reach = () =>
    Math.ceil(headway * (0.3 + 2 * random.fraction() ** 2) + draft.line(first).roundTrip * random.fraction());
  const distanceOf = (place: number) =>
    draft.service(place).times.reduce((least, time) => Math.min(least, Math.abs(time - centre)), headway);
  const near = places
    .map((place) => ({ place, key: (1 + distanceOf(place)) * random.fraction() }))
    .sort((one, other) => one.key - other.key)
    .slice(0, 2 + random.below(MOST_LINES_AT_ONCE - 1));
  const ban = random.fraction() < 0.1 ? { from: centre, until: centre + 1 + random.below(3) } : undefined;
  return {
    from: Math.max(from, centre - reach()),
    until: Math.min(until, centre + reach() + 1),
    ban,
    places: random.order(near.length).map((each) => near[each]!.place),
  };
}

/** Large neighbourhood search with annealing, for so much of the budget. It leaves the best timetable in the draft. */
export function improve(
  context: SearchContext,
  { allowance, bound, prices }: { allowance: number; bound: number; prices?: Prices },
): void {
  const { draft, region, budget, random } = context;
  const used = budget.meter();
  // A cancelled minute's charge is a penalty, and no measure of a departure.
  const isUsual = (charge: number, minute: number) =>
    minute >= region.from - draft.model.since && charge < draft.model.penalty;
  const unit =
    region.places.reduce((sum, place) => sum + (draft.line(place).charge.find(isUsual) ?? 0), 0) /
    region.places.length;
  let best = { cost: draft.cost, restore: draft.save() };
  while (!budget.exhausted && used() < allowance && best.cost > bound + EPSILON) {
    const temperature = Math.abs(unit) * HOTTEST * (COLDEST / HOTTEST) ** (used() / allowance);
    const most = draft.cost - temperature * Math.log(1 - random.fraction());
    const undo = draft.save();
    const { ban, ...drawn } = drawRegion(context);
    const [first = 0, ...others] = drawn.places;
    const guide = random.fraction() < 0.85 ? prices : undefined;
    if (ban) for (const place of others) draft.clear(place, drawn);
    if (ban) rebuild(context, { ...drawn, ban, places: [first] });
    rebuild(context, ban ? { ...drawn, places: others } : drawn, guide);
    budget.spend(400 * region.places.length);
    if (draft.cost > most) undo();
    else if (draft.cost < best.cost - EPSILON) best = { cost: draft.cost, restore: draft.save() };
  }
  best.restore();
}
