import type { Model } from '../compiled/model.ts';
import { NONE, type Resource } from '../compiled/resource.ts';

/**
 * One machine's orders, of one step each, with running totals. An exchange is priced from the first place that
 * it changes, and only until it is known to be too dear, which is far cheaper than timing a schedule.
 *
 * In an exchange, the run from `from` up to `headEnd` and that from `tailFrom` up to `until` change places. One
 * of them may be empty. What lies between them stays between.
 */
export class PricedSequence {
  readonly steps: Int32Array;
  readonly resource: Resource;
  /** Counts the steps priced. */
  effort = 0;
  readonly #trial: Int32Array;
  /** Before each place, and after the last: the minute, and the cost so far. */
  readonly #minuteAt: Float64Array;
  readonly #costAt: Float64Array;
  /** Two neighbours end at the same minute whichever goes first. */
  readonly #isInterchangeable: boolean;

  constructor(private readonly model: Model) {
    const count = model.steps.length;
    this.resource = model.resources[model.modeMachine[0]!]!;
    this.steps = new Int32Array(count);
    this.#trial = new Int32Array(count);
    this.#minuteAt = new Float64Array(count + 1).fill(this.resource.freeAt);
    this.#costAt = new Float64Array(count + 1);
    this.#isInterchangeable =
      !this.resource.hasSetups && model.modeReady.every((ready) => ready <= this.resource.freeAt);
  }

  get cost(): number {
    return this.#costAt[this.steps.length]!;
  }

  addedSetup(from: number, headEnd: number, tailFrom: number, until: number): number {
    const { steps } = this;
    const before = from > 0 ? steps[from - 1]! : NONE;
    const after = until < steps.length ? steps[until]! : NONE;
    const isJoined = headEnd === tailFrom;
    const [inner, innerEnd] = [isJoined ? NONE : steps[headEnd]!, steps[tailFrom - 1]!];
    return (
      this.#setupsAround(before, tailFrom, until, inner) +
      this.#setupsAround(isJoined ? steps[until - 1]! : innerEnd, from, headEnd, after) -
      this.#setupsAround(before, from, headEnd, inner) -
      this.#setupsAround(innerEnd, tailFrom, until, after)
    );
  }

  /** Makes the exchange if the sequence then costs at most `most`. */
  tryExchange(from: number, headEnd: number, tailFrom: number, until: number, most: number): boolean {
    const [steps, trial] = [this.steps, this.#trial];
    let place = from;
    for (let index = tailFrom; index < until; index++) trial[place++] = steps[index]!;
    for (let index = headEnd; index < tailFrom; index++) trial[place++] = steps[index]!;
    for (let index = from; index < headEnd; index++) trial[place++] = steps[index]!;
    const cost = this.#costOfTrial(from, until, most);
    if (cost > most || (this.#isInterchangeable && cost === this.cost)) return false;
    for (let index = from; index < until; index++) steps[index] = trial[index]!;
    this.retime(from);
    return true;
  }

  retime(from: number): void {
    const { modeMinutes, modeReady, costs } = this.model;
    const { steps } = this;
    const first = this.#isInterchangeable ? this.#sortPunctualByDue(from) : from;
    for (let place = first; place < steps.length; place++) {
      const step = steps[place]!;
      const setup = this.resource.setupMinutes(place === 0 ? NONE : steps[place - 1]!, step);
      const end = Math.max(this.#minuteAt[place]! + setup, modeReady[step]!) + modeMinutes[step]!;
      this.#minuteAt[place + 1] = end;
      this.#costAt[place + 1] = this.#costAt[place]! + costs.ofOrder(step, end);
    }
    this.effort += 2 * (steps.length - first);
  }

  /** Costs nothing, and leaves the most room for a late order to come forward. Returns the first changed place. */
  #sortPunctualByDue(from: number): number {
    const { modeMinutes, costs } = this.model;
    const { steps } = this;
    let [first, end] = [from, this.#minuteAt[from]!];
    for (let place = from; place < steps.length; place++) {
      const step = steps[place]!;
      end += modeMinutes[step]!;
      let [to, endThere] = [place, end];
      for (; to > 0; to--) {
        const due = costs.due[steps[to - 1]!]!;
        if (due <= costs.due[step]! || due < endThere) break;
        steps[to] = steps[to - 1]!;
        endThere -= modeMinutes[steps[to]!]!;
      }
      steps[to] = step;
      first = Math.min(first, to);
    }
    return first;
  }

  /** The setups at the ends of a run, if it stood between these two steps. */
  #setupsAround(before: number, from: number, until: number, after: number): number {
    const { steps, resource } = this;
    const ahead = until > from ? resource.setupMinutes(before, steps[from]!) : 0;
    return after === NONE
      ? ahead
      : ahead + resource.setupMinutes(until > from ? steps[until - 1]! : before, after);
  }

  /** Exact only as far as is needed to compare it with `most`. */
  #costOfTrial(from: number, until: number, most: number): number {
    const { modeMinutes, modeReady, costs } = this.model;
    const { due, lateRate } = costs;
    const { steps, resource } = this;
    let [minute, cost, place] = [this.#minuteAt[from]!, this.#costAt[from]!, from];
    let previous = from === 0 ? NONE : steps[from - 1]!;
    for (; place < steps.length && cost <= most; place++) {
      if (place > until) {
        // The rest is the same work: begun later it costs no less, and begun earlier no more.
        const [delay, total] = [minute - this.#minuteAt[place]!, cost + this.cost - this.#costAt[place]!];
        if (total > most ? delay >= 0 : delay <= 0) {
          cost = total;
          break;
        }
      }
      const step = place < until ? this.#trial[place]! : steps[place]!;
      minute =
        Math.max(minute + resource.setupMinutes(previous, step), modeReady[step]!) + modeMinutes[step]!;
      if (minute > due[step]!) cost += lateRate[step]! * (minute - due[step]!);
      previous = step;
    }
    this.effort += place - from;
    return cost;
  }
}
