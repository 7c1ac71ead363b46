import type { Highs } from 'highs';
import type { Line } from '../compiled/grid.ts';
import type { SearchContext } from '../search/search-context.ts';
import { evenestCell, heaviestColumns, roundUp, weighCells } from './branching.ts';
import type { MasterSolution } from './master.ts';
import { type Aim, Relaxation } from './relaxation.ts';
import type { Decision } from './restrictions.ts';
import { type Member, Subproblem } from './subproblem.ts';

/** Of all rounds of pricing. */
const DIVE_SHARE = 0.5;
/** A dive's relaxations are solved only to this share of the gap between bound and incumbent. */
const DIVE_PRECISION = 0.02;
const MOST_SETBACKS = 4;

interface Node {
  readonly decisions: readonly Decision[];
  bound: number;
}

/** Branch and price over a subproblem: best bound first, with dives for rosters. Dispose of it after use. */
export class Tree {
  readonly subproblem: Subproblem;
  readonly relaxation: Relaxation;
  /** The relaxation before any branching, once it is solved. */
  root: MasterSolution | undefined;
  readonly #context: SearchContext;
  readonly #lines: readonly Line[];
  readonly #open: Node[] = [{ decisions: [], bound: -Infinity }];
  /** The least bound of the nodes that could be neither closed nor split. */
  #abandoned = Infinity;
  #rounds = 0;
  #diveRounds = 0;

  constructor(highs: Highs, context: SearchContext, members: readonly Member[]) {
    const { draft } = context.incumbent;
    this.#context = context;
    this.#lines = [...draft.lines];
    this.subproblem = new Subproblem(draft, members);
    context.budget.spend(30 * draft.counts.length);
    const first = members.map(({ nurse }, member) => this.subproblem.column(member, draft.lines[nurse]!));
    this.relaxation = new Relaxation(highs, this.subproblem, first, context.budget);
  }

  /** No roster of the subproblem costs less than both this and the incumbent. */
  get bound(): number {
    return this.#open.reduce((least, { bound }) => Math.min(least, bound), this.#abandoned);
  }

  /** Yields after each round of pricing, and ends when no node is left. */
  *explore(proving: boolean): Generator<void, void> {
    for (let node = this.#bestNode(); node; node = this.#bestNode()) {
      const { bound, solution } = yield* this.#solve(node.decisions, this.#nodeAim(node, proving));
      node.bound = Math.max(node.bound, bound);
      this.root ??= solution;
      if (solution && this.#diveRounds <= this.#rounds * DIVE_SHARE) yield* this.#dive(node, solution);
      this.#open.splice(this.#open.indexOf(node), 1);
      if (!this.#context.incumbent.isBeatable(node.bound)) continue;
      const cell =
        solution && evenestCell(weighCells(this.subproblem, solution.shares), this.#context.random);
      if (!cell) this.#abandoned = Math.min(this.#abandoned, node.bound);
      else {
        for (const taken of [cell.weight < 0.5, cell.weight >= 0.5]) {
          this.#open.push({ decisions: [...node.decisions, { ...cell, taken }], bound: node.bound });
        }
      }
      yield;
    }
  }

  dispose(): void {
    this.relaxation.dispose();
  }

  /** Among equal bounds the newest, whose programme is nearest to the one just solved. */
  #bestNode(): Node | undefined {
    const { incumbent } = this.#context;
    let best: Node | undefined;
    for (const node of this.#open) {
      if (!best || incumbent.roundUp(node.bound) <= incumbent.roundUp(best.bound)) best = node;
    }
    this.#context.budget.spend(30 * this.#open.length);
    if (best && incumbent.isBeatable(best.bound)) return best;
    this.#open.length = 0;
    return undefined;
  }

  #nodeAim(node: Node, proving: boolean): Aim {
    const { incumbent } = this.#context;
    const { costStep } = this.subproblem.model.weighting;
    return {
      bound: node.bound,
      proving,
      isOpen: (bound) => incumbent.isBeatable(bound),
      isClose: (bound, value) =>
        incumbent.roundUp(bound) >= incumbent.roundUp(value) && value - bound < costStep / 2,
      onBound: (bound) => {
        node.bound = bound;
      },
    };
  }

  /** Solves a relaxation, and tries its heaviest lines as a roster. */
  *#solve(decisions: readonly Decision[], aim: Aim) {
    const { budget } = this.#context;
    const rounds = this.relaxation.solve(decisions, aim);
    let step = rounds.next();
    for (this.#rounds++; !step.done; step = rounds.next()) {
      this.#rounds++;
      yield;
    }
    const { solution } = step.value;
    if (solution) {
      const columns = heaviestColumns(solution.shares);
      const lines = [...this.#lines];
      for (const { member, line } of columns) lines[this.subproblem.members[member]!.nurse] = line;
      this.#context.incumbent.offer(lines, this.subproblem.costOf(columns));
      budget.spend(150 * solution.shares.length * this.subproblem.members[0]!.finder.span.freeDays.length);
    }
    return step.value;
  }

  /** Rounds step by step. A step that closes the node is taken back and tried in a smaller form. */
  *#dive(node: Node, first: MasterSolution): Generator<void, void> {
    const { incumbent } = this.#context;
    const { costStep } = this.subproblem.model.weighting;
    const roundsBefore = this.#rounds;
    let { decisions, bound } = node;
    let solution = first;
    let setbacks = 0;
    let step = this.#roundUp(solution);
    while (step.length > 0 && incumbent.isBeatable(bound) && !this.#context.budget.exhausted) {
      const aim: Aim = {
        bound,
        proving: false,
        isOpen: (reached) => incumbent.isBeatable(reached),
        isClose: (reached, value) =>
          value - reached < Math.max(DIVE_PRECISION * (incumbent.cost - reached), 0.3 * costStep),
      };
      const relaxed = yield* this.#solve([...decisions, ...step], aim);
      if (relaxed.solution) {
        decisions = [...decisions, ...step];
        bound = relaxed.bound;
        solution = relaxed.solution;
        step = this.#roundUp(solution);
      } else if (++setbacks > MOST_SETBACKS) break;
      else if (step.length > 1) step = step.slice(0, Math.ceil(step.length / 4));
      else step = step.filter(({ taken }) => taken).map((decision) => ({ ...decision, taken: false }));
      yield;
    }
    this.#diveRounds += this.#rounds - roundsBefore;
  }

  #roundUp({ shares }: MasterSolution): Decision[] {
    return roundUp(weighCells(this.subproblem, shares), shares, this.#context.random);
  }
}
