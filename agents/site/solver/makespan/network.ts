import type { Model } from '../compiled/model.ts';
import { NONE } from '../compiled/resource.ts';
import { Layout } from '../search/layout.ts';

/** A layout as a graph of orders' and machines' arcs, with the longest path to and from each step. */
export class Network {
  readonly layout: Layout;
  /** A step's neighbours on its machine, the setup ahead of it, and each machine's first step. */
  readonly previous: Int32Array;
  readonly next: Int32Array;
  readonly setup: Float64Array;
  readonly firstOn: Int32Array;
  /** Its earliest end, and the longest path from its start on. */
  readonly end: Float64Array;
  readonly tail: Float64Array;
  /** By its order's arcs alone: its earliest start, and the longest path from its end on. */
  readonly orderHead: Float64Array;
  readonly orderTail: Float64Array;
  readonly lastSteps: Int32Array;
  makespan = 0;

  constructor(readonly model: Model) {
    const count = model.steps.length;
    this.layout = new Layout(model);
    this.previous = new Int32Array(count);
    this.next = new Int32Array(count);
    this.setup = new Float64Array(count);
    this.firstOn = new Int32Array(model.resources.length);
    this.end = new Float64Array(count);
    this.tail = new Float64Array(count);
    this.orderHead = new Float64Array(count);
    this.orderTail = new Float64Array(count);
    this.lastSteps = Int32Array.from(model.steps.keys()).filter((step) => model.isLast(step));
  }

  /** Takes up a change of the whole layout. */
  relink(): void {
    const { list, machine, minutes } = this.layout;
    const lastOn = this.firstOn.fill(NONE).slice();
    this.previous.fill(NONE);
    this.next.fill(NONE);
    for (const step of list) {
      if (minutes[step] === 0) continue;
      this.#join(machine[step]!, lastOn[machine[step]!]!, step);
      lastOn[machine[step]!] = step;
    }
    this.#measure(0, list.length - 1);
  }

  /** False only if there is surely no path from one step to the other. */
  mayLeadTo(from: number, to: number): boolean {
    const { place, minutes } = this.layout;
    if (from === to) return true;
    return (
      place[from]! < place[to]! &&
      this.end[from]! <= this.end[to]! - minutes[to]! &&
      this.tail[from]! >= minutes[from]! + this.tail[to]!
    );
  }

  /** Whether `step` can surely go behind `other` on a machine, without closing a cycle. */
  canFollow(step: number, other: number): boolean {
    const { first, step: later } = this.model.after;
    for (let link = first[step]!; link < first[step + 1]!; link++)
      if (this.mayLeadTo(later[link]!, other)) return false;
    return true;
  }

  canPrecede(step: number, other: number): boolean {
    const { first, step: earlier } = this.model.before;
    for (let link = first[step]!; link < first[step + 1]!; link++)
      if (this.mayLeadTo(other, earlier[link]!)) return false;
    return true;
  }

  headOn(step: number, mode: number): number {
    const { before, transport, modeReady, modeMachine } = this.model;
    let head = modeReady[mode]!;
    for (let link = before.first[step]!; link < before.first[step + 1]!; link++) {
      const earlier = before.step[link]!;
      let arrival = this.end[earlier]! + before.lag[link]!;
      if (transport.exist) arrival += transport.between(this.layout.machine[earlier]!, modeMachine[mode]!);
      if (arrival > head) head = arrival;
    }
    return head;
  }

  tailOn(step: number, machine: number): number {
    const { after, transport } = this.model;
    let tail = 0;
    for (let link = after.first[step]!; link < after.first[step + 1]!; link++) {
      const later = after.step[link]!;
      let rest = this.tail[later]! + after.lag[link]!;
      if (transport.exist) rest += transport.between(machine, this.layout.machine[later]!);
      if (rest > tail) tail = rest;
    }
    return tail;
  }

  /** Puts a step behind `after` on the machine of `mode`, or first. Returns the number of steps measured again. */
  move(step: number, mode: number, after: number): number {
    const { layout, previous, next } = this;
    const { place } = layout;
    const [leftBefore, leftAfter, from] = [previous[step]!, next[step]!, place[step]!];
    this.#join(layout.machine[step]!, leftBefore, leftAfter);
    layout.choose(step, mode);
    const machine = layout.machine[step]!;
    const before = after === NONE ? this.firstOn[machine]! : next[after]!;
    this.#join(machine, after, step);
    this.#join(machine, step, before);
    let to = from;
    if (after !== NONE && place[after]! > from) to = place[after]!;
    else if (before !== NONE && place[before]! < from) to = place[before]!;
    if (to !== from) layout.move(step, to, true);
    const [first, last] = [Math.min(from, to), Math.max(from, to)];
    this.#measure(first, last);
    return layout.list.length + last - first;
  }

  #join(machine: number, first: number, second: number): void {
    if (first === NONE) this.firstOn[machine] = second;
    else this.next[first] = second;
    if (second === NONE) return;
    this.previous[second] = first;
    this.setup[second] = this.model.resources[machine]!.setupMinutes(first, second);
  }

  /** Only ends from `firstPlace` on, and tails up to `lastPlace`, can have changed. */
  #measure(firstPlace: number, lastPlace: number): void {
    const { previous, next, setup, end, tail, orderHead, orderTail, lastSteps } = this;
    const { list, minutes, machine, mode } = this.layout;
    const { resources } = this.model;
    for (let place = firstPlace; place < list.length; place++) {
      const step = list[place]!;
      const head = this.headOn(step, mode[step]!);
      const ahead = previous[step]!;
      let free = 0;
      if (ahead !== NONE) free = end[ahead]! + setup[step]!;
      else if (minutes[step]! > 0) free = resources[machine[step]!]!.freeAt + setup[step]!;
      orderHead[step] = head;
      end[step] = Math.max(head, free) + minutes[step]!;
    }
    for (let place = lastPlace; place >= 0; place--) {
      const step = list[place]!;
      const rest = this.tailOn(step, machine[step]!);
      const behind = next[step]!;
      const queue = behind === NONE ? 0 : setup[behind]! + tail[behind]!;
      orderTail[step] = rest;
      tail[step] = Math.max(rest, queue) + minutes[step]!;
    }
    let makespan = 0;
    for (let index = 0; index < lastSteps.length; index++)
      makespan = Math.max(makespan, end[lastSteps[index]!]!);
    this.makespan = makespan;
  }
}
