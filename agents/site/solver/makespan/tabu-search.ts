import { NONE } from '../compiled/resource.ts';
import type { Layout } from '../search/layout.ts';
import { isOver, type SearchContext } from '../search/search-context.ts';
import { Network } from './network.ts';
import { TabuList } from './tabu-list.ts';

const LEAST_TENURE = 3;
const TENURE_SPREAD = 6;
const MACHINE_TENURE = 2;
/** A step passes at most so many others in one move, which keeps very long blocks affordable. */
const MOST_PASSED = 30;
const NANOSECONDS_PER_STEP = 23;

/**
 * Tabu search on the blocks of one critical path. A step moves to or from an end of its block, or to another
 * machine, and each move is judged by an estimate of the longest path through the steps that it changes.
 */
export class TabuSearch {
  readonly network: Network;
  readonly #tabuList = new TabuList();
  /** The critical path, from its end back to its start. */
  readonly #path: Int32Array;
  readonly #segment = new Int32Array(MOST_PASSED + 1);
  readonly #heads = new Float64Array(MOST_PASSED + 1);
  /** The best allowed move so far; while there is none, a forbidden one drawn at random. */
  readonly #choice = { step: NONE, mode: 0, after: NONE, estimate: 0, ties: 0 };
  #record = Infinity;
  #effort = 0;

  constructor(private readonly context: SearchContext) {
    this.network = new Network(context.model);
    this.#path = new Int32Array(context.model.steps.length);
  }

  /** Improves `best` until so many iterations have brought nothing, and returns its makespan. */
  improve(best: Layout, patience: number): number {
    const { network } = this;
    const { budget, incumbent, model } = this.context;
    network.layout.copy(best);
    network.relink();
    this.#record = Infinity;
    this.#tabuList.now += 1000;
    for (let fruitless = 0; fruitless < patience; fruitless++) {
      if (network.makespan < this.#record) {
        this.#record = network.makespan;
        best.copy(network.layout);
        incumbent.offer(best, Math.max(this.#record, model.settledMakespan));
        fruitless = 0;
      }
      this.#effort = 0;
      if (isOver(this.context) || !this.#iterate()) break;
      budget.spend(NANOSECONDS_PER_STEP * this.#effort);
    }
    return this.#record;
  }

  #iterate(): boolean {
    const { previous } = this.network;
    const [path, choice] = [this.#path, this.#choice];
    const length = this.#tracePath();
    choice.step = NONE;
    choice.estimate = Infinity;
    choice.ties = 0;
    this.#tabuList.now += 1;
    for (let last = 0, first = 0; last < length; last = ++first) {
      while (first + 1 < length && previous[path[first]!] === path[first + 1]) first++;
      if (first > last) this.#tryBlock(first, last, first === length - 1);
    }
    for (let index = 0; index < length; index++) this.#tryOtherMachines(path[index]!);
    if (choice.step === NONE) return false;
    this.#forbidReturn();
    this.#effort += 30 + this.network.move(choice.step, choice.mode, choice.after);
    return true;
  }

  #tracePath(): number {
    const { model, random } = this.context;
    const { end, previous, setup, layout, lastSteps, makespan } = this.network;
    const { before, transport } = model;
    let [step, ties, length] = [NONE, 0, 0];
    for (let index = 0; index < lastSteps.length; index++)
      if (end[lastSteps[index]!] === makespan && random.below(++ties) === 0) step = lastSteps[index]!;
    while (step !== NONE) {
      const start = end[step]! - layout.minutes[step]!;
      const ahead = previous[step]!;
      let cause = ahead !== NONE && end[ahead]! + setup[step]! === start ? ahead : NONE;
      for (let link = before.first[step]!; link < before.first[step + 1]!; link++) {
        const earlier = before.step[link]!;
        const journey = transport.between(layout.machine[earlier]!, layout.machine[step]!);
        if (
          end[earlier]! + before.lag[link]! + journey === start &&
          (cause === NONE || random.below(2) === 0)
        )
          cause = earlier;
      }
      this.#path[length++] = step;
      step = cause;
    }
    return length;
  }

  /** `first` and `last` are places in the path, so `first` is the greater. */
  #tryBlock(first: number, last: number, opensPath: boolean): void {
    const { layout, orderHead, orderTail } = this.network;
    const resource = this.context.model.resources[layout.machine[this.#path[first]!]!]!;
    // Without setups, nothing is gained at an end of the block that is also an end of the whole plan.
    const triesFront = resource.hasSetups || !opensPath || orderHead[this.#path[first]!]! > resource.freeAt;
    const triesBack = resource.hasSetups || orderTail[this.#path[last]!]! > 0;
    const reach = Math.min(first - last, MOST_PASSED);
    for (let passed = 1; passed <= reach; passed++) {
      if (triesFront) {
        this.#tryShift(first - passed, first);
        if (passed > 1) this.#tryShift(first, first - passed);
      }
      if (triesBack && !(triesFront && passed === first - last)) {
        this.#tryShift(last + passed, last);
        if (passed > 1) this.#tryShift(last, last + passed);
      }
    }
  }

  /** The step at one place of the path passes all up to the other place, and that one too. */
  #tryShift(from: number, to: number): void {
    const { network } = this;
    const [path, segment] = [this.#path, this.#segment];
    const [step, target] = [path[from]!, path[to]!];
    const isLater = to < from;
    if (!(isLater ? network.canFollow(step, target) : network.canPrecede(step, target))) return;
    const passed = Math.abs(from - to);
    let isForbidden = false;
    segment[isLater ? passed : 0] = step;
    for (let index = 0; index < passed; index++) {
      const other = path[isLater ? from - 1 - index : to - index]!;
      segment[isLater ? index : index + 1] = other;
      isForbidden ||= isLater ? this.#tabuList.forbids(other, step) : this.#tabuList.forbids(step, other);
    }
    const ahead = network.previous[isLater ? step : target]!;
    const behind = network.next[isLater ? target : step]!;
    const estimate = this.#estimate(passed + 1, ahead, behind);
    this.#consider(step, network.layout.mode[step]!, isLater ? target : ahead, estimate, isForbidden);
  }

  /** The longest path through the segment, if it stood between these two steps. */
  #estimate(length: number, ahead: number, behind: number): number {
    const { layout, end, tail, orderHead, orderTail } = this.network;
    const [segment, heads] = [this.#segment, this.#heads];
    const resource = this.context.model.resources[layout.machine[segment[0]!]!]!;
    let [free, neighbour] = [ahead === NONE ? resource.freeAt : end[ahead]!, ahead];
    for (let index = 0; index < length; index++) {
      const step = segment[index]!;
      heads[index] = Math.max(orderHead[step]!, free + resource.setupMinutes(neighbour, step));
      free = heads[index]! + layout.minutes[step]!;
      neighbour = step;
    }
    let [rest, longest] = [behind === NONE ? 0 : tail[behind]!, 0];
    neighbour = behind;
    for (let index = length - 1; index >= 0; index--) {
      const step = segment[index]!;
      const queue = neighbour === NONE ? 0 : rest + resource.setupMinutes(step, neighbour);
      rest = Math.max(orderTail[step]!, queue) + layout.minutes[step]!;
      longest = Math.max(longest, heads[index]! + rest);
      neighbour = step;
    }
    this.#effort += 2 + length;
    return longest;
  }

  #tryOtherMachines(step: number): void {
    const { network } = this;
    const { firstMode, modeMachine, modeMinutes, resources } = this.context.model;
    const { layout, end, tail, next } = network;
    if (layout.minutes[step] === 0) return;
    for (let mode = firstMode[step]!; mode < firstMode[step + 1]!; mode++) {
      const minutes = modeMinutes[mode]!;
      if (mode === layout.mode[step] || minutes === 0) continue;
      const machine = modeMachine[mode]!;
      const resource = resources[machine]!;
      const [head, rest] = [network.headOn(step, mode), network.tailOn(step, machine)];
      if (head + minutes + rest > this.#choice.estimate) continue;
      let [least, bestAhead] = [Infinity, NONE];
      for (let ahead = NONE, behind = network.firstOn[machine]!; ; ahead = behind, behind = next[behind]!) {
        const free = (ahead === NONE ? resource.freeAt : end[ahead]!) + resource.setupMinutes(ahead, step);
        const queue = behind === NONE ? 0 : resource.setupMinutes(step, behind) + tail[behind]!;
        const estimate = Math.max(head, free) + minutes + Math.max(rest, queue);
        this.#effort += 1;
        if (estimate < least && (behind === NONE || network.canPrecede(step, behind))) {
          if (ahead !== NONE && !network.canFollow(step, ahead)) break;
          least = estimate;
          bestAhead = ahead;
        }
        if (behind === NONE || (queue <= rest && least < Infinity)) break;
      }
      if (least < Infinity)
        this.#consider(step, mode, bestAhead, least, this.#tabuList.forbids(step, ~machine));
    }
  }

  #consider(step: number, mode: number, after: number, estimate: number, isForbidden: boolean): void {
    const choice = this.#choice;
    const rank = isForbidden && estimate >= this.#record ? Infinity : estimate;
    if (rank > choice.estimate) return;
    choice.ties = rank < choice.estimate ? 1 : choice.ties + 1;
    if (choice.ties > 1 && this.context.random.below(choice.ties) > 0) return;
    choice.step = step;
    choice.mode = mode;
    choice.after = after;
    choice.estimate = rank;
  }

  /** Forbids the old machine, or the old order of the step and each that it is about to pass. */
  #forbidReturn(): void {
    const { layout, next, previous } = this.network;
    const { step, mode, after } = this.#choice;
    const tenure = LEAST_TENURE + this.context.random.below(TENURE_SPREAD);
    if (mode !== layout.mode[step]) {
      this.#tabuList.forbid(step, ~layout.machine[step]!, MACHINE_TENURE * tenure);
    } else if (after !== NONE && layout.place[after]! > layout.place[step]!) {
      for (let other = next[step]!; other !== next[after]; other = next[other]!)
        this.#tabuList.forbid(step, other, tenure);
    } else {
      for (let other = previous[step]!; other !== after; other = previous[other]!)
        this.#tabuList.forbid(other, step, tenure);
    }
  }
}
