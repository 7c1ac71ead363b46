import { FIRST_SHIFT_KIND } from '../automaton/automaton.ts';
import type { Choices } from './choices.ts';

/** The least and the most of a resource, by node. The least is the greater where no path exists. */
export interface Ranges {
  readonly low: Int32Array;
  readonly high: Int32Array;
}

const FAR = 1 << 29;

/** Arcs are gathered here and then copied out, since their number is not known beforehand. */
let draft = arcsOf(0);

function arcsOf(size: number) {
  const [target, slot] = [new Int32Array(size), new Int32Array(size)];
  return { target, slot, cost: new Float64Array(size), weekend: new Uint8Array(size) };
}

/**
 * A span unrolled over the nurse's automaton: a node for each day and state that can be reached, in order of
 * day, and an arc for each slot that may follow. Every path from node 0 to the last day is a line.
 */
export class LineGraph {
  readonly choices: Choices;
  readonly nodes: number;
  /** The nodes from here on end a line. */
  readonly firstEnd: number;
  /** Node `n` is left by the arcs from `arcStart[n]` up to `arcStart[n + 1]`. */
  readonly arcStart: Int32Array;
  readonly arcTarget: Int32Array;
  readonly arcSlot: Int32Array;
  readonly arcCost: Float64Array;
  /** One if the arc makes one more worked weekend. */
  readonly arcWeekend: Uint8Array;
  readonly stepsBefore: Ranges;
  readonly stepsAfter: Ranges;
  /** The counts of weekends that differ in what may follow; a lower count is as good as `low`. */
  readonly weekends: Ranges;

  /** A strict graph leaves out the arcs that break a hard rule. */
  constructor(choices: Choices, strict: boolean) {
    this.choices = choices;
    const { arcStart, firstEnd } = unroll(choices, strict);
    const arcs = arcStart.at(-1)!;
    this.nodes = arcStart.length - 1;
    this.firstEnd = firstEnd;
    this.arcStart = Int32Array.from(arcStart);
    this.arcTarget = draft.target.slice(0, arcs);
    this.arcSlot = draft.slot.slice(0, arcs);
    this.arcCost = draft.cost.slice(0, arcs);
    this.arcWeekend = draft.weekend.slice(0, arcs);
    this.stepsBefore = emptyRanges(this.nodes);
    this.stepsAfter = emptyRanges(this.nodes);
    this.weekends = emptyRanges(this.nodes);
    this.#measureForward();
    this.#measureBackward();
  }

  #measureForward(): void {
    const { arcStart, arcTarget, arcSlot, arcWeekend, stepsBefore, weekends } = this;
    const { slotSteps } = this.choices;
    widen(stepsBefore, 0, 0, 0);
    widen(weekends, 0, 0, 0);
    for (let node = 0; node < this.firstEnd; node++) {
      for (let arc = arcStart[node]!; arc < arcStart[node + 1]!; arc++) {
        const steps = slotSteps[arcSlot[arc]!]!;
        const weekend = arcWeekend[arc]!;
        widen(stepsBefore, arcTarget[arc]!, stepsBefore.low[node]! + steps, stepsBefore.high[node]! + steps);
        widen(weekends, arcTarget[arc]!, weekends.low[node]! + weekend, weekends.high[node]! + weekend);
      }
    }
  }

  #measureBackward(): void {
    const { arcStart, arcTarget, arcSlot, arcWeekend, stepsAfter, weekends } = this;
    const { slotSteps, span } = this.choices;
    const room = span.weekendRoom;
    const weekendsAfter = new Int32Array(this.nodes);
    for (let node = this.nodes - 1; node >= 0; node--) {
      if (node >= this.firstEnd) widen(stepsAfter, node, 0, 0);
      let most = 0;
      for (let arc = arcStart[node]!; arc < arcStart[node + 1]!; arc++) {
        const target = arcTarget[arc]!;
        const steps = slotSteps[arcSlot[arc]!]!;
        widen(stepsAfter, node, stepsAfter.low[target]! + steps, stepsAfter.high[target]! + steps);
        most = Math.max(most, weekendsAfter[target]! + arcWeekend[arc]!);
      }
      weekendsAfter[node] = most;
      weekends.low[node] = Math.min(room, Math.max(weekends.low[node]!, room - most));
      weekends.high[node] = Math.min(room, Math.max(weekends.high[node]!, weekends.low[node]!));
    }
  }
}

function unroll(choices: Choices, strict: boolean): { arcStart: number[]; firstEnd: number } {
  const { nurse, first, length, firstState } = choices.span;
  const { automaton } = nurse;
  const { kinds, next, cost, afterShift } = automaton;
  const dearest = strict ? nurse.weighting.hardHour : Infinity;
  const states = [firstState];
  const latestNode = [-1];
  const arcStart = [0];
  let arcs = 0;
  let node = 0;
  for (let layer = 0; layer < length; layer++) {
    const layerEnd = states.length;
    reserve(arcs + (layerEnd - node) * kinds);
    for (; node < layerEnd; node++) {
      const opensWeekend = nurse.opensWeekend(first + layer, states[node]!);
      const moves = automaton.movesFrom(first + layer, states[node]!);
      while (latestNode.length < afterShift.length) latestNode.push(-1);
      for (let kind = 0; kind < kinds; kind++) {
        const slot = layer * kinds + kind;
        const move = moves + kind;
        if (choices.slotStart[slot] === choices.slotStart[slot + 1] || cost[move]! >= dearest) continue;
        const state = next[move]!;
        if (latestNode[state]! < layerEnd) latestNode[state] = states.push(state) - 1;
        draft.target[arcs] = latestNode[state]!;
        draft.slot[arcs] = slot;
        draft.cost[arcs] = cost[move]!;
        draft.weekend[arcs++] = opensWeekend && kind >= FIRST_SHIFT_KIND ? 1 : 0;
      }
      arcStart.push(arcs);
    }
  }
  while (arcStart.length <= states.length) arcStart.push(arcs);
  return { arcStart, firstEnd: node };
}

function reserve(arcs: number): void {
  if (arcs <= draft.target.length) return;
  const grown = arcsOf(2 * arcs);
  for (const column of ['target', 'slot', 'cost', 'weekend'] as const) grown[column].set(draft[column]);
  draft = grown;
}

function emptyRanges(nodes: number): Ranges {
  return { low: new Int32Array(nodes).fill(FAR), high: new Int32Array(nodes).fill(-FAR) };
}

function widen(ranges: Ranges, node: number, low: number, high: number): void {
  if (low < ranges.low[node]!) ranges.low[node] = low;
  if (high > ranges.high[node]!) ranges.high[node] = high;
}
