import type { Random } from '@parley/anytime';
import { NONE } from '../compiled/station.ts';
import type { Inserter, Manner } from '../search/inserter.ts';
import type { Schedule } from '../search/schedule.ts';
import type { Workshop } from '../search/workshop.ts';
import type { Suspects } from './suspects.ts';

export interface Bench extends Workshop {
  readonly suspects: Suspects;
  readonly inserter: Inserter;
}

/** Changes `trial`, whose layout is that of `current`. False if it found nothing to change. */
export type Move = (bench: Bench, current: Schedule, trial: Schedule) => boolean;

const MOST_ORDERS_REMOVED = 3;
const MOST_STEPS_REMOVED = 16;
const MOST_TRIES_FOR_A_MOVED_STEP = 30;

/** Follows a machine's sequence for one step, or with falling odds for more. */
function along(links: Int32Array, from: number, odds: number, random: Random): number {
  let step = from;
  while (links[step] !== NONE && random.fraction() < odds) step = links[step]!;
  return step;
}

/** One of two neighbours on a machine passes the other, and perhaps more. Without `isAlone`, its order follows. */
const overtake =
  (isAlone: boolean): Move =>
  ({ suspects, random }, { previous, next, layout: { absent } }, { layout }) => {
    const second = suspects.criticalStep(true);
    const first = previous[second]!;
    if (absent[second] || first === NONE) return false;
    const odds = isAlone ? 0.35 : 0.6;
    if (random.below(2) === 0)
      layout.move(second, layout.place[along(previous, first, odds, random)]!, isAlone);
    else layout.move(first, layout.place[along(next, second, odds, random)]!, isAlone);
    return true;
  };

/** A step goes to another machine at about the same time. Half the time its neighbour there comes over. */
const changeMachine: Move = ({ model, suspects, random }, current, { layout }) => {
  const step = suspects.criticalStep(false);
  const [ways, from] = [model.wayCount(step), layout.machine[step]!];
  if (ways < 2 || layout.absent[step]) return false;
  const first = model.firstWay[step]!;
  layout.choose(step, first + ((layout.way[step]! - first + 1 + random.below(ways - 1)) % ways));
  const direction = random.below(2) === 0 ? 1 : -1;
  let place = layout.place[step]! + direction;
  while (
    place >= 0 &&
    place < layout.list.length &&
    layout.machine[layout.list[place]!] !== layout.machine[step]
  )
    place += direction;
  const neighbour = layout.list[place];
  if (neighbour === undefined || current.layout.absent[neighbour]) return true;
  const kind = random.below(3);
  if (kind === 0) layout.move(step, place, true);
  for (let way = model.firstWay[neighbour]!; kind === 1 && way < model.firstWay[neighbour + 1]!; way++)
    if (model.wayMachine[way] === from) layout.choose(neighbour, way);
  return true;
};

const mannerOf = (random: Random): Manner => ({
  pressure: 0.05 * 100 ** random.fraction(),
  haste: 0.02 * 50 ** random.fraction(),
  thrift: random.below(2) * random.fraction(),
});

/** Takes steps out, and puts them back order by order in a random turn. */
function rebuild(bench: Bench, current: Schedule, trial: Schedule, steps: number[]): boolean {
  const { model, inserter, random } = bench;
  const turns = new Map(steps.map((step) => [model.orderOf[step]!, random.fraction()]));
  const turnOf = (step: number) => turns.get(model.orderOf[step]!)!;
  const sequence = [...new Set(steps)]
    .filter((step) => current.layout.absent[step] || model.latestStart[step] === Infinity)
    .sort((one, other) => turnOf(one) - turnOf(other) || one - other);
  for (const step of sequence) trial.layout.absent[step] = 1;
  trial.orderEnd.set(current.orderEnd);
  trial.makespan = current.makespan;
  if (sequence.length > 0) inserter.insert(trial, sequence, mannerOf(random));
  return sequence.length > 0;
}

const rebuildOrders: Move = (bench, current, trial) => {
  const { model, suspects, random } = bench;
  const steps = Array.from({ length: 1 + random.below(MOST_ORDERS_REMOVED) }, (_, index) =>
    model.stepsOf(
      model.orderOf[index === 0 && random.below(2) ? suspects.costlyStep() : suspects.criticalStep(false)]!,
    ),
  );
  const present = steps.flat().filter((step) => !current.layout.absent[step]);
  return rebuild(bench, current, trial, present);
};

const rebuildPeriod: Move = (bench, current, trial) => {
  const { list, place, absent } = current.layout;
  const size = 1 + bench.random.below(MOST_STEPS_REMOVED);
  const from = Math.max(0, place[bench.suspects.criticalStep(false)]! - bench.random.below(size));
  const present = [...list.subarray(from, from + size)].filter((step) => !absent[step]);
  return rebuild(bench, current, trial, present);
};

/** Rejects an order, takes a rejected one back, or both. */
const reconsider: Move = (bench, current, trial) => {
  const { model, suspects, random } = bench;
  const { absent } = trial.layout;
  const rejected = model.orders.flatMap((_, order) => (absent[model.firstStep[order]!] ? [order] : []));
  const taken = random.below(3) > 0 ? rejected[random.below(rejected.length)] : undefined;
  const dropped = model.orderOf[suspects.criticalStep(false)]!;
  const drops =
    (taken === undefined || random.below(2) === 0) &&
    dropped !== taken &&
    model.tariff.rejection[dropped]! < Infinity;
  if (drops) absent.fill(1, model.firstStep[dropped], model.firstStep[dropped + 1]);
  return taken === undefined ? drops : rebuild(bench, current, trial, model.stepsOf(taken));
};

/** A step that has moved goes back to its old machine and turn. */
const goHome: Move = ({ model, home, suspects }, current, { layout }) => {
  let step = suspects.anyStep();
  for (let tries = 0; tries < MOST_TRIES_FOR_A_MOVED_STEP && !home!.isAway(current, step); tries++)
    step = suspects.anyStep();
  if (layout.absent[step] || !home!.isAway(current, step)) return false;
  for (let way = model.firstWay[step]!; way < model.firstWay[step + 1]!; way++)
    if (model.wayMachine[way] === home!.machine[step]) layout.choose(step, way);
  let [ahead, behind] = [NONE, current.firstOn[layout.machine[step]!]!];
  for (; behind !== NONE && home!.start[behind]! <= home!.start[step]!; behind = current.next[behind]!)
    if (behind !== step) ahead = behind;
  if (ahead !== NONE && layout.place[ahead]! > layout.place[step]!)
    layout.move(step, layout.place[ahead]!, true);
  else if (behind !== NONE && layout.place[behind]! < layout.place[step]!)
    layout.move(step, layout.place[behind]!, true);
  return true;
};

export function movesFor({ model, home }: Workshop): Move[] {
  return [
    overtake(true),
    overtake(false),
    rebuildOrders,
    rebuildPeriod,
    ...(home ? [goHome] : []),
    ...(model.wayMachine.length > model.steps.length ? [changeMachine] : []),
    ...(model.tariff.rejection.some(Number.isFinite) ? [reconsider] : []),
  ];
}
