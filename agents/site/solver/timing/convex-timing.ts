/** Rates that differ by less are the same but for rounding. */
const NEGLIGIBLE = 1e-9;
const NO_ARC = -1;

/**
 * Gives events their cheapest times, where each has a convex cost of its time and arcs keep them apart. It is
 * the dual of a least-cost flow: an event that gains by waiting pushes along tight arcs until events that lose
 * by it take up the push; where they cannot, all those it reaches wait together. Events only move later.
 */
export class ConvexTiming {
  readonly time: Float64Array;
  /** Counts arcs looked at. */
  effort = 0;
  readonly #limit: Float64Array;
  /** The push that an event can still take up: its slope to the right, less the flow that ends in it. */
  readonly #room: Float64Array;
  readonly #nextBend: Float64Array;
  readonly #firstBend: Int32Array;
  readonly #bends: { at: Float64Array; rise: Float64Array; next: Int32Array };
  /** Arc `2k` leads forward, and `2k + 1` is its reverse. */
  readonly #firstArc: Int32Array;
  readonly #nextArc: Int32Array;
  readonly #arcTo: Int32Array;
  readonly #gap: Float64Array;
  readonly #flow: Float64Array;
  readonly #reached: Int32Array;
  readonly #reachedBy: Int32Array;
  readonly #marks: Float64Array;
  #arcCount = 0;
  #bendCount = 0;
  #searches = 0;

  constructor(most: { events: number; arcs: number; bends: number }) {
    const { events, arcs, bends } = most;
    this.time = new Float64Array(events);
    this.#limit = new Float64Array(events);
    this.#room = new Float64Array(events);
    this.#nextBend = new Float64Array(events);
    this.#firstBend = new Int32Array(events);
    this.#bends = { at: new Float64Array(bends), rise: new Float64Array(bends), next: new Int32Array(bends) };
    this.#firstArc = new Int32Array(events);
    this.#nextArc = new Int32Array(2 * arcs);
    this.#arcTo = new Int32Array(2 * arcs);
    this.#gap = new Float64Array(arcs);
    this.#flow = new Float64Array(arcs);
    this.#reached = new Int32Array(events);
    this.#reachedBy = new Int32Array(events);
    this.#marks = new Float64Array(events);
  }

  clear(): void {
    this.#arcCount = 0;
    this.#bendCount = 0;
    this.effort = 0;
  }

  addEvent(event: number, earliest: number, latest: number, slope: number): void {
    this.time[event] = earliest;
    this.#limit[event] = latest;
    this.#nextBend[event] = latest;
    this.#room[event] = latest > earliest ? slope : Infinity;
    this.#firstArc[event] = NO_ARC;
    this.#firstBend[event] = NO_ARC;
  }

  /** The event costs `earlyRate` for each minute before `at`, and `lateRate` for each after. */
  addTarget(event: number, at: number, earlyRate: number, lateRate: number): void {
    if (at <= this.time[event]!) {
      this.#room[event]! += lateRate;
      return;
    }
    const bend = this.#bendCount++;
    this.#room[event]! -= earlyRate;
    this.#bends.at[bend] = at;
    this.#bends.rise[bend] = earlyRate + lateRate;
    this.#bends.next[bend] = this.#firstBend[event]!;
    this.#firstBend[event] = bend;
    if (at < this.#nextBend[event]!) this.#nextBend[event] = at;
  }

  /** `to` stays at least `gap` after `from`, as it must be already. */
  addArc(from: number, to: number, gap: number): void {
    const arc = this.#arcCount++;
    this.#gap[arc] = gap;
    this.#flow[arc] = 0;
    this.#link(2 * arc, from, to);
    this.#link(2 * arc + 1, to, from);
  }

  /** Call it for each event, after all those that its arcs lead to. */
  settle(event: number): void {
    while (this.#room[event]! < -NEGLIGIBLE && this.#pushFrom(event));
  }

  #link(half: number, from: number, to: number): void {
    this.#arcTo[half] = to;
    this.#nextArc[half] = this.#firstArc[from]!;
    this.#firstArc[from] = half;
  }

  /** False if the event would wait for ever, which only rounding can bring about. */
  #pushFrom(source: number): boolean {
    const { time } = this;
    const [reached, marks, arcTo, flow] = [this.#reached, this.#marks, this.#arcTo, this.#flow];
    const mark = ++this.#searches;
    let count = 1;
    let wait = Infinity;
    reached[0] = source;
    marks[source] = mark;
    for (let index = 0; index < count; index++) {
      const event = reached[index]!;
      wait = Math.min(wait, this.#nextBend[event]! - time[event]!);
      for (let half = this.#firstArc[event]!; half !== NO_ARC; half = this.#nextArc[half]!) {
        const other = arcTo[half]!;
        this.effort += 1;
        if (marks[other] === mark) continue;
        if (half & 1) {
          if (flow[half >> 1]! <= NEGLIGIBLE) continue;
        } else {
          const slack = time[other]! - time[event]! - this.#gap[half >> 1]!;
          if (slack > 0) {
            wait = Math.min(wait, slack);
            continue;
          }
        }
        marks[other] = mark;
        this.#reachedBy[other] = half;
        reached[count++] = other;
        if (this.#room[other]! > NEGLIGIBLE && this.#takeUp(source, other)) return true;
      }
    }
    if (wait === Infinity) return false;
    for (let index = 0; index < count; index++) this.#delay(reached[index]!, wait);
    return true;
  }

  /** True if the search must stop: the push is used up, or a flow that it went back along. */
  #takeUp(source: number, sink: number): boolean {
    const [room, flow, reachedBy, arcTo] = [this.#room, this.#flow, this.#reachedBy, this.#arcTo];
    let narrowest = -room[source]!;
    for (let event = sink; event !== source; event = arcTo[reachedBy[event]! ^ 1]!)
      if (reachedBy[event]! & 1) narrowest = Math.min(narrowest, flow[reachedBy[event]! >> 1]!);
    const amount = Math.min(narrowest, room[sink]!);
    for (let event = sink; event !== source; event = arcTo[reachedBy[event]! ^ 1]!) {
      flow[reachedBy[event]! >> 1]! += reachedBy[event]! & 1 ? -amount : amount;
      this.effort += 1;
    }
    room[sink]! -= amount;
    room[source]! += amount;
    return narrowest - amount <= NEGLIGIBLE;
  }

  #delay(event: number, minutes: number): void {
    const now = this.time[event]! + minutes;
    this.time[event] = now;
    if (now < this.#nextBend[event]!) return;
    const { at, rise, next } = this.#bends;
    let nextBend = this.#limit[event]!;
    if (now >= nextBend) this.#room[event] = Infinity;
    for (let bend = this.#firstBend[event]!; bend !== NO_ARC; bend = next[bend]!) {
      if (at[bend] === now) this.#room[event]! += rise[bend]!;
      else if (at[bend]! > now) nextBend = Math.min(nextBend, at[bend]!);
    }
    this.#nextBend[event] = nextBend;
  }
}
