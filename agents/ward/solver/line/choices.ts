import { FIRST_SHIFT_KIND } from '../automaton/automaton.ts';
import { OFF } from '../compiled/grid.ts';
import { commonDivisor } from '../compiled/weighting.ts';
import type { Span } from './span.ts';

/** By `day * (roles + 1) + role + 1`: non-zero where a nurse may not take the role, or `OFF`. */
export type Bans = Uint8Array;

/**
 * The choices on each day of a span. An option is one shift, or the day off, in its cheapest skill. A slot,
 * `layer * kinds + kind`, gathers a day's options of one kind, so that the graph needs one arc for them all.
 */
export class Choices {
  readonly span: Span;
  readonly kinds: number;
  /** The minutes in one step: every free shift is a whole number of steps. */
  readonly stepMinutes: number;
  /** Slot `s` holds the options from `slotStart[s]` up to `slotStart[s + 1]`. */
  readonly slotStart: Int32Array;
  readonly slotSteps: Int32Array;
  /** The cheapest option of each slot, resource prices included. */
  readonly slotCost: Float64Array;
  readonly slotOption: Int32Array;
  /** `OFF` also on a fixed day, whose shift the span has counted already. */
  readonly optionShift: number[] = [];
  /** On a fixed day it is one past the grid's duties, which no counter counts. */
  readonly optionDuty: number[] = [];
  readonly optionRole: Int32Array;
  readonly optionCost: Float64Array;
  /** By duty: its places among the span's counters. */
  readonly countersOf: readonly (readonly number[])[];
  /** The usual difference between working a day and not, which gives resource prices their scale. */
  spread = 1;

  constructor(span: Span, strict: boolean) {
    const { nurse } = span;
    const { kinds, kindOfShift } = nurse.automaton;
    this.span = span;
    this.kinds = kinds;
    const countersOf = Array.from({ length: nurse.grid.duties + 1 }, (): number[] => []);
    const isSpent = new Uint8Array(nurse.grid.duties + 1);
    for (const [place, { duties, value, price }] of span.counters.entries()) {
      for (const duty of duties) {
        countersOf[duty]!.push(place);
        if (value === 0 && nurse.breaksHardRule(price)) isSpent[duty] = 1;
      }
    }
    this.countersOf = countersOf;
    const shiftsOf = Array.from({ length: kinds }, (_, kind) => (kind < FIRST_SHIFT_KIND ? [OFF] : []));
    for (const [shift, kind] of kindOfShift.entries()) shiftsOf[kind]!.push(shift);
    const slots = span.length * kinds;
    this.slotStart = new Int32Array(slots + 1);
    this.slotSteps = new Int32Array(slots);
    this.slotCost = new Float64Array(slots);
    this.slotOption = new Int32Array(slots);
    for (let layer = 0; layer < span.length; layer++) this.#addDay(layer, shiftsOf, strict && isSpent);
    this.stepMinutes = this.#countSteps();
    this.optionRole = new Int32Array(this.optionShift.length).fill(OFF);
    this.optionCost = new Float64Array(this.optionShift.length);
  }

  /** Costs every option of the free days at the given price for each post. */
  setPostPrices(prices: Float64Array, bans: Bans | undefined): void {
    const { nurse, first, freeDays } = this.span;
    const { roles, skills } = nurse.grid;
    let spread = 0;
    for (const day of freeDays) {
      const end = this.slotStart[(day - first + 1) * this.kinds]!;
      const usable = nurse.skillsOn(day);
      let cheapestShift = Infinity;
      for (let option = this.slotStart[(day - first) * this.kinds]!; option < end; option++) {
        const shift = this.optionShift[option]!;
        let cost = shift === OFF && !bans?.[day * (roles + 1)] ? 0 : Infinity;
        for (let held = 0; shift !== OFF && held < usable.length; held++) {
          const skill = usable[held]!;
          const role = shift * skills + skill;
          const price = prices[day * roles + role]! + nurse.skillCosts[skill]!;
          if (price >= cost || bans?.[day * (roles + 1) + role + 1]) continue;
          cost = price;
          this.optionRole[option] = role;
        }
        this.optionCost[option] = cost + nurse.cellCost(day, shift);
        if (shift !== OFF && cost < cheapestShift) cheapestShift = cost;
      }
      if (Math.abs(cheapestShift) < nurse.weighting.hardCover / 2) spread += Math.abs(cheapestShift);
    }
    this.spread = spread > 0 ? spread / freeDays.length : 1;
  }

  /** Costs every slot, given a price for each duty and for each step of minutes. */
  setResourcePrices(dutyPrices: readonly number[], stepPrice: number): void {
    const { slotStart, optionCost, optionDuty } = this;
    for (let slot = 0; slot < this.slotCost.length; slot++) {
      let cheapest = Infinity;
      for (let option = slotStart[slot]!; option < slotStart[slot + 1]!; option++) {
        const cost = optionCost[option]! + dutyPrices[optionDuty[option]!]!;
        if (cost >= cheapest) continue;
        cheapest = cost;
        this.slotOption[slot] = option;
      }
      this.slotCost[slot] = cheapest + stepPrice * this.slotSteps[slot]!;
    }
  }

  /** Only a strict set of choices is given the duties that a hard limit leaves no room for. */
  #addDay(layer: number, shiftsOf: readonly (readonly number[])[], isSpent: Uint8Array | false): void {
    const { nurse, first, line, isFree } = this.span;
    const day = first + layer;
    const fixedKind = nurse.kindOf(day, nurse.grid.shiftOf(line[day]!));
    for (let kind = 0; kind < this.kinds; kind++) {
      const slot = layer * this.kinds + kind;
      if (isFree[layer]) {
        for (const shift of shiftsOf[kind]!) {
          const cost = nurse.cellCost(day, shift);
          if (nurse.kindOf(day, shift) !== kind || cost === Infinity) continue;
          const duty = nurse.grid.dutyOf(day, shift);
          if (isSpent && (isSpent[duty] || nurse.breaksHardRule(cost))) continue;
          this.optionDuty.push(duty);
          this.optionShift.push(shift);
          if (shift !== OFF) this.slotSteps[slot] = nurse.workload.minutes[day]![shift]!;
        }
      } else if (kind === fixedKind) {
        this.optionShift.push(OFF);
        this.optionDuty.push(nurse.grid.duties);
      }
      this.slotStart[slot + 1] = this.optionShift.length;
    }
  }

  /** Turns the slots' minutes into steps, and returns the minutes of one. */
  #countSteps(): number {
    const { least, most } = this.span.nurse.workload;
    const { slotSteps } = this;
    if (least.price === 0 && most.price === 0) slotSteps.fill(0);
    let step = 0;
    for (const minutes of slotSteps)
      if (minutes !== 0 && minutes !== step) step = commonDivisor(minutes, step);
    step ||= 1;
    for (let slot = 0; slot < slotSteps.length; slot++) slotSteps[slot]! /= step;
    return step;
  }
}
