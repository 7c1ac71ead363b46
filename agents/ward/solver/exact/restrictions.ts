import type { Bans } from '../line/choices.ts';
import type { Column, Subproblem } from './subproblem.ts';

/** One member's role, or `OFF`, on one day. */
export interface Cell {
  readonly member: number;
  readonly day: number;
  readonly role: number;
}

/** A branch: the member takes the cell, or keeps out of it. */
export interface Decision extends Cell {
  readonly taken: boolean;
}

/** What a list of decisions leaves open to each member. */
export class Restrictions {
  /** By member. */
  readonly bans: (Bans | undefined)[] = [];
  readonly #decisions: Decision[][];
  readonly #takenDays: Set<number>[];
  readonly #subproblem: Subproblem;

  constructor(subproblem: Subproblem, decisions: readonly Decision[]) {
    const { days, roles } = subproblem.model.grid;
    this.#subproblem = subproblem;
    this.#decisions = subproblem.members.map(() => []);
    this.#takenDays = subproblem.members.map(() => new Set());
    for (const decision of decisions) {
      const { member, day, role, taken } = decision;
      this.#decisions[member]!.push(decision);
      const bans = this.bans[member] ?? new Uint8Array(days * (roles + 1));
      const cell = day * (roles + 1) + role + 1;
      this.bans[member] = bans;
      if (taken) {
        bans.fill(1, day * (roles + 1), cell).fill(1, cell + 1, (day + 1) * (roles + 1));
        this.#takenDays[member]!.add(day);
      } else bans[cell] = 1;
    }
  }

  allows({ member, line }: Column): boolean {
    for (const { day, role, taken } of this.#decisions[member]!)
      if ((line[day] === role) !== taken) return false;
    return true;
  }

  /** Only one line is left to the member. */
  isSettled(member: number): boolean {
    return this.#takenDays[member]!.size === this.#subproblem.members[member]!.finder.span.freeDays.length;
  }
}
