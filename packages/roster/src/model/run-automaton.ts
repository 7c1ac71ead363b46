import type { Limit, Nurse, RosterProblem } from '../problem.ts';
import type { Grid } from './grid.ts';
import { priceOf } from './tariff.ts';

/** Kinds of day. From `FIRST_SHIFT_KIND` on, each stands for shifts that runs and hours cannot tell apart. */
export const REST = 0;
export const MISSED = 1;
export const FIRST_SHIFT_KIND = 2;

interface RunState {
  readonly working: boolean;
  /** Counted only as far as a rule can tell. Zero before the first known day. */
  readonly length: number;
  /** The run touches the first known day and is still short of its minimum. */
  readonly exempt: boolean;
  /** The last shift's row of succession costs, or `NO_SHIFT`. */
  readonly row: number;
}

const NO_SHIFT = -1;
const NO_LIMIT: Limit = { value: 0, weight: 0 };

/** Reads a line day by day and charges the rules on runs and successions. */
export class RunAutomaton {
  readonly start = 0;
  readonly kinds: number;
  readonly kindOfShift: number[];
  /** By `state * kinds + kind`. */
  readonly next: number[] = [];
  readonly cost: number[] = [];
  /** By state: the day before was really worked. */
  readonly afterShift: boolean[] = [];
  /** So many days after a change, its effect on the state is gone. */
  readonly memory: number;

  constructor(problem: RosterProblem, grid: Grid, nurse: Nurse, hardRule: number) {
    const successions = successionCosts(grid, nurse, hardRule);
    const rows = classify(successions.map((row) => row.join()));
    const kinds = classify(
      problem.shifts.map(({ minutes }, shift) =>
        [minutes, rows[shift], successions.map((row) => row[shift])].join(),
      ),
    );
    const examples = [...new Set(kinds)].map((kind) => kinds.indexOf(kind));
    this.kindOfShift = kinds.map((kind) => kind + FIRST_SHIFT_KIND);
    this.kinds = examples.length + FIRST_SHIFT_KIND;
    const rules = new RunRules(nurse, problem.days, hardRule);
    this.memory = rules.memory;

    const rowOf = (shift: number | undefined) => (shift === undefined ? NO_SHIFT : rows[shift]!);
    let first: RunState = { working: false, length: 0, exempt: true, row: NO_SHIFT };
    for (const id of nurse.history) {
      first = rules.after(first, id !== null, rowOf(id === null ? undefined : grid.shiftIndex.get(id)));
    }
    const keyOf = ({ working, length, exempt, row }: RunState) =>
      (length * (grid.shifts + 1) + row + 1) * 4 + (working ? 2 : 0) + (exempt ? 1 : 0);
    const states = [first];
    const indexByKey = new Map([[keyOf(first), 0]]);
    for (const state of states) {
      const barred = successions[rows.indexOf(state.row)];
      this.afterShift.push(state.row !== NO_SHIFT);
      for (let kind = 0; kind < this.kinds; kind++) {
        const shift = kind < FIRST_SHIFT_KIND ? undefined : examples[kind - FIRST_SHIFT_KIND];
        const after = rules.after(state, kind !== REST, rowOf(shift));
        const key = keyOf(after);
        if (!indexByKey.has(key)) indexByKey.set(key, states.push(after) - 1);
        this.next.push(indexByKey.get(key)!);
        this.cost.push(
          rules.cost(state, kind !== REST) + (barred && shift !== undefined ? barred[shift]! : 0),
        );
      }
    }
  }
}

class RunRules {
  readonly memory: number;
  readonly #longest: Limit;
  readonly #shortestWork: Limit;
  readonly #shortestRest: Limit;
  readonly #hardRule: number;
  readonly #workCap: number;
  readonly #restCap: number;

  constructor({ contract, history }: Nurse, days: number, hardRule: number) {
    const knownDays = days + history.length;
    const longest = contract.maxConsecutiveShifts;
    this.#longest = longest && longest.value < knownDays ? longest : NO_LIMIT;
    this.#shortestWork = contract.minConsecutiveShifts ?? NO_LIMIT;
    this.#shortestRest = contract.minConsecutiveDaysOff ?? NO_LIMIT;
    this.#hardRule = hardRule;
    this.#workCap = Math.max(1, this.#longest.value, Math.min(knownDays, this.#shortestWork.value));
    this.#restCap = Math.max(1, Math.min(knownDays, this.#shortestRest.value));
    this.memory = Math.max(this.#workCap, this.#restCap);
  }

  after(state: RunState, working: boolean, row: number): RunState {
    const continues = state.length === 0 || state.working === working;
    const length = Math.min(continues ? state.length + 1 : 1, working ? this.#workCap : this.#restCap);
    const exempt = continues && state.exempt && length < this.#shortest(working).value;
    return { working, length, exempt, row };
  }

  cost(state: RunState, working: boolean): number {
    let cost = 0;
    if (working && (state.working ? state.length : 0) >= this.#longest.value) {
      cost += priceOf(this.#longest.weight, this.#hardRule);
    }
    if (state.working !== working && !state.exempt) {
      const { value, weight } = this.#shortest(state.working);
      cost += Math.max(0, value - state.length) * priceOf(weight, this.#hardRule);
    }
    return cost;
  }

  #shortest(working: boolean): Limit {
    return working ? this.#shortestWork : this.#shortestRest;
  }
}

/** By first shift, then next shift. */
function successionCosts(grid: Grid, nurse: Nurse, hardRule: number): number[][] {
  const costs = Array.from({ length: grid.shifts }, () => new Array<number>(grid.shifts).fill(0));
  for (const succession of nurse.contract.successions) {
    const first = grid.shiftIndex.get(succession.first);
    const next = grid.shiftIndex.get(succession.next);
    if (first !== undefined && next !== undefined)
      costs[first]![next]! += priceOf(succession.weight, hardRule);
  }
  return costs;
}

/** Numbers the distinct keys in order of first appearance. */
function classify(keys: readonly string[]): number[] {
  const distinct = [...new Set(keys)];
  return keys.map((key) => distinct.indexOf(key));
}
