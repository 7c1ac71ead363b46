import type { Random } from '@parley/anytime';
import { NONE } from '../compiled/resource.ts';
import type { Inserter, InsertionWeights } from '../search/inserter.ts';
import type { Schedule } from '../search/schedule.ts';
import type { SearchContext } from '../search/search-context.ts';
import type { StepPicker } from './step-picker.ts';

export interface MoveContext extends SearchContext {
  readonly picker: StepPicker;
  readonly inserter: Inserter;
}

/** Changes `trial`, whose layout is that of `current`. False if it found nothing to change. */
export type Move = (context: MoveContext, current: Schedule, trial: Schedule) => boolean;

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
  ({ picker, random }, { previous, next, layout: { absent } }, { layout }) => {
    const second = picker.criticalStep(true);
    const first = previous[second]!;
    if (absent[second] || first === NONE) return false;
    const odds = isAlone ? 0.35 : 0.6;
    if (random.below(2) === 0)
      layout.move(second, layout.place[along(previous, first, odds, random)]!, isAlone);
    else layout.move(first, layout.place[along(next, second, odds, random)]!, isAlone);
    return true;
  };

/** A step goes to another machine at about the same time. Half the time its neighbour there comes over. */
const changeMachine: Move = ({ model, picker, random }, current, { layout }) => {
  const step = picker.criticalStep(false);
  const [modes, from] = [model.modeCount(step), layout.machine[step]!];
  if (modes < 2 || layout.absent[step]) return false;
  const first = model.firstMode[step]!;
  layout.choose(step, first + ((layout.mode[step]! - first + 1 + random.below(modes - 1)) % modes));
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
  for (let mode = model.firstMode[neighbour]!; kind === 1 && mode < model.firstMode[neighbour + 1]!; mode++)
    if (model.modeMachine[mode] === from) layout.choose(neighbour, mode);
  return true;
};

const drawWeights = (random: Random): InsertionWeights => ({
  pushRate: 0.05 * 100 ** random.fraction(),
  endRate: 0.02 * 50 ** random.fraction(),
  loadRate: random.below(2) * random.fraction(),
});

/** Takes steps out, and puts them back order by order in a random turn. */
function rebuild(context: MoveContext, current: Schedule, trial: Schedule, steps: number[]): boolean {
  const { model, inserter, random } = context;
  const turns = new Map(steps.map((step) => [model.orderOf[step]!, random.fraction()]));
  const turnOf = (step: number) => turns.get(model.orderOf[step]!)!;
  const sequence = [...new Set(steps)]
    .filter((step) => current.layout.absent[step] || model.latestStart[step] === Infinity)
    .sort((one, other) => turnOf(one) - turnOf(other) || one - other);
  for (const step of sequence) trial.layout.absent[step] = 1;
  trial.orderEnd.set(current.orderEnd);
  trial.makespan = current.makespan;
  if (sequence.length > 0) inserter.insert(trial, sequence, drawWeights(random));
  return sequence.length > 0;
}

const rebuildOrders: Move = (context, current, trial) => {
  const { model, picker, random } = context;
  const steps = Array.from({ length: 1 + random.below(MOST_ORDERS_REMOVED) }, (_, index) =>
    model.stepsOf(
      model.orderOf[index === 0 && random.below(2) ? picker.costlyStep() : picker.criticalStep(false)]!,
    ),
  );
  const present = steps.flat().filter((step) => !current.layout.absent[step]);
  return rebuild(context, current, trial, present);
};

const rebuildPeriod: Move = (context, current, trial) => {
  const { list, place, absent } = current.layout;
  const size = 1 + context.random.below(MOST_STEPS_REMOVED);
  const from = Math.max(0, place[context.picker.criticalStep(false)]! - context.random.below(size));
  const present = [...list.subarray(from, from + size)].filter((step) => !absent[step]);
  return rebuild(context, current, trial, present);
};

/** Rejects an order, takes a rejected one back, or both. */
const reconsider: Move = (context, current, trial) => {
  const { model, picker, random } = context;
  const { absent } = trial.layout;
  const rejected = model.orders.flatMap((_, order) => (absent[model.firstStep[order]!] ? [order] : []));
  const taken = random.below(3) > 0 ? rejected[random.below(rejected.length)] : undefined;
  const dropped = model.orderOf[picker.criticalStep(false)]!;
  const drops =
    (taken === undefined || random.below(2) === 0) &&
    dropped !== taken &&
    model.costs.rejection[dropped]! < Infinity;
  if (drops) absent.fill(1, model.firstStep[dropped], model.firstStep[dropped + 1]);
  return taken === undefined ? drops : rebuild(context, current, trial, model.stepsOf(taken));
};

/** A step that has moved goes back to its old machine and turn. */
const moveBack: Move = ({ model, reference, picker }, current, { layout }) => {
  let step = picker.anyStep();
  for (let tries = 0; tries < MOST_TRIES_FOR_A_MOVED_STEP && !reference!.hasMoved(current, step); tries++)
    step = picker.anyStep();
  if (layout.absent[step] || !reference!.hasMoved(current, step)) return false;
  for (let mode = model.firstMode[step]!; mode < model.firstMode[step + 1]!; mode++)
    if (model.modeMachine[mode] === reference!.machine[step]) layout.choose(step, mode);
  let [ahead, behind] = [NONE, current.firstOn[layout.machine[step]!]!];
  const oldStart = reference!.start;
  for (; behind !== NONE && oldStart[behind]! <= oldStart[step]!; behind = current.next[behind]!)
    if (behind !== step) ahead = behind;
  if (ahead !== NONE && layout.place[ahead]! > layout.place[step]!)
    layout.move(step, layout.place[ahead]!, true);
  else if (behind !== NONE && layout.place[behind]! < layout.place[step]!)
    layout.move(step, layout.place[behind]!, true);
  return true;
};

export function movesFor({ model, reference }: SearchContext): Move[] {
  return [
    overtake(true),
    overtake(false),
    rebuildOrders,
    rebuildPeriod,
    ...(reference ? [moveBack] : []),
    ...(model.modeMachine.length > model.steps.length ? [changeMachine] : []),
    ...(model.costs.rejection.some(Number.isFinite) ? [reconsider] : []),
  ];
}
