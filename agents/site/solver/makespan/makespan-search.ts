import type { Model } from '../compiled/model.ts';
import { NONE } from '../compiled/resource.ts';
import { Layout } from '../search/layout.ts';
import { inRounds, type SearchContext } from '../search/search-context.ts';
import { TabuSearch } from './tabu-search.ts';

const PATIENCE_PER_STEP = 50;
const MOST_MEMBERS = 30;
/** Of a start that replaces a lost member. */
const SHARE_OF_CHANCE = 0.3;
/** Of the steps, by which members must differ at first. It falls to nothing as the budget runs out. */
const LEAST_SHARE_APART = 0.1;

interface Member {
  readonly layout: Layout;
  readonly makespan: number;
}

/** Longest paths say all about a plan only if nothing bars work from any minute after its release. */
export const suitsMakespanSearch = (model: Model): boolean =>
  model.isMakespan &&
  !model.hasHardLimits &&
  !model.costs.rejection.some(Number.isFinite) &&
  model.resources.every(({ hours, running }) => hours === null && running === NONE);

/** A layout partway between two: the weighted mean of each step's places keeps every order that both agree on. */
function between({ model, random }: SearchContext, one: Layout, other: Layout, share: number): Layout {
  const child = new Layout(model);
  child.copy(one);
  for (let step = 0; step < child.mode.length; step++)
    if (random.fraction() < share) child.choose(step, other.mode[step]!);
  child.arrange(Float64Array.from(one.place, (place, step) => place + share * (other.place[step]! - place)));
  return child;
}

/** The orders interleaved at random. */
function shuffled({ model, random }: SearchContext, like: Layout): Layout {
  const layout = new Layout(model);
  const keys = model.orders.flatMap(({ steps }) =>
    steps.map(() => random.fraction()).sort((one, other) => one - other),
  );
  layout.copy(like);
  layout.arrange(Float64Array.from(keys));
  return layout;
}

/** The steps that have another machine, or another step ahead of them on it. */
function distance(model: Model, one: Layout, other: Layout): number {
  const [ones, others] = [one, other].map(({ list, machine }) => {
    const lastOn = model.resources.map((_, resource) => ~resource);
    const ahead = new Int32Array(list.length);
    for (const step of list) {
      ahead[step] = lastOn[machine[step]!]!;
      lastOn[machine[step]!] = step;
    }
    return ahead;
  });
  return ones!.reduce((count, ahead, step) => count + Number(ahead !== others![step]), 0);
}

/** A newcomer competes with a member that is nearly the same as it, or else with the worst. */
function admit(model: Model, members: Member[], newcomer: Member, leastDistance: number): void {
  const twins = members.filter(({ layout }) => distance(model, layout, newcomer.layout) <= leastDistance);
  if (twins.some(({ makespan }) => makespan < newcomer.makespan)) return;
  const worst = members.reduce((one, other) => (other.makespan > one.makespan ? other : one));
  const leaving = twins.length > 0 ? twins : worst.makespan >= newcomer.makespan ? [worst] : [];
  if (leaving.length === 0) return;
  members.splice(0, members.length, ...members.filter((member) => !leaving.includes(member)), newcomer);
}

/** Tabu search from several starts, then again and again from layouts between two of the results. */
export function searchMakespan(context: SearchContext): void {
  const { model, budget, incumbent, random } = context;
  const tabuSearch = new TabuSearch(context);
  const members: Member[] = [];
  const [used, allowed] = [budget.meter(), budget.remaining];
  let size = MOST_MEMBERS;
  inRounds(context, (round) => {
    const isFounding = members.length < size;
    const [one, other] = random.order(members.length).map((index) => members[index]!.layout);
    const isTeamAhead = members.every(({ makespan }) => makespan > incumbent.cost);
    let layout: Layout;
    if (round === 0) layout = between(context, incumbent.layout, incumbent.layout, 0);
    else if (round < size) layout = shuffled(context, incumbent.layout);
    else if (isFounding || !other) layout = between(context, one!, shuffled(context, one!), SHARE_OF_CHANCE);
    else
      layout = between(context, isTeamAhead ? incumbent.layout : one!, other, 0.3 + 0.4 * random.fraction());
    const member = { layout, makespan: tabuSearch.improve(layout, PATIENCE_PER_STEP * model.steps.length) };
    budget.spend(1000 * model.steps.length);
    // About as many generations as members make the best use of the budget.
    if (round === 0)
      size = Math.max(2, Math.min(MOST_MEMBERS, Math.round(Math.sqrt(allowed / (used() || 1)))));
    const leastDistance = LEAST_SHARE_APART * model.steps.length * Math.max(0, 1 - used() / allowed);
    if (round < size || isFounding) members.push(member);
    else admit(model, members, member, leastDistance);
  });
}
