import { isDeepStrictEqual } from 'node:util';
import { type Deal, Negotiator, plain, type Question, type Turn, withDeal } from '@parley/protocol';
import * as z from 'zod';
import type { Rules } from './rules.ts';
import { type DefinedDomain, type DefinedState, departmentOf } from './state.ts';

/** Above the rounding of sums of costs, so that a task cannot go round in a circle. */
const LEAST_SAVING = 1e-6;

/** Any price may depend on anything in the plan, so a department has one binding offer out at a time. */
const BACKING = { change: null, resources: ['plan'] };

const bundleOf = (task: unknown) => ({ gives: [task], takes: [], ends: [] });

export interface Terms {
  readonly id: string;
  readonly rules: Rules;
  readonly plain: boolean;
}

/** Negotiates for a department of a defined kind during one turn. Every price is a difference of two of its costs. */
export class Dealer {
  readonly negotiator: Negotiator<DefinedDomain>;

  constructor(
    private readonly terms: Terms,
    private readonly state: DefinedState,
    private readonly turn: Turn,
  ) {
    const { task } = terms.rules;
    const schemas = { task: z.object({ task, worth: z.number() }), item: task };
    const policy = { self: terms.id, plain: terms.plain, margin: LEAST_SAVING, favour: () => 0, schemas };
    this.negotiator = new Negotiator({ state: state.dealings, policy, turn });
  }

  /** For a change outside a deal, which no earlier price has allowed for. */
  unsettle(): void {
    this.negotiator.withdrawDefinitiveBids();
    this.negotiator.planChanged();
  }

  proceed(): void {
    const { negotiator, state } = this;
    if (state.assessedVersion !== state.dealings.planVersion) this.#replan();
    for (let [question] = negotiator.questions(); question; [question] = negotiator.questions())
      this.#answer(question);
    this.#call();
    negotiator.finishTurn();
  }

  #replan(): void {
    const { negotiator, state } = this;
    const { id, rules } = this.terms;
    const department = departmentOf(id, this.turn.minute, state);
    const untenable = rules.findUntenable(department) as { id: string } | undefined;
    if (untenable) {
      negotiator.release(untenable.id, 'it can no longer be kept');
      this.unsettle();
      this.#replan();
      return;
    }
    const needs = new Set(rules.tasks(department).map((task) => JSON.stringify(task)));
    // Refusals of tasks that are gone would otherwise pile up.
    const refused = Object.values(state.dealings.peers).flatMap(({ refusals }) => Object.keys(refusals));
    for (const need of new Set(refused)) if (!needs.has(need)) negotiator.renew(need);
    state.needs = [...needs];
    state.assessment = rules.assess(department);
    state.assessedVersion = state.dealings.planVersion;
  }

  /** What the deal would add to our cost; null if we could not keep to it. */
  #addedCost(deal: Deal<unknown>): number | null {
    const { state } = this;
    const { id, rules } = this.terms;
    const after = departmentOf(
      id,
      this.turn.minute,
      state,
      withDeal(plain(state.dealings.commitments), deal),
    );
    if (rules.findUntenable(after)) return null;
    const { cost, violations } = rules.assess(after);
    return violations.length > state.assessment.violations.length ? null : cost - state.assessment.cost;
  }

  #answer(question: Question<DefinedDomain>): void {
    const { negotiation, peer } = question;
    const { task, worth } = plain(question.task);
    const bid = bundleOf(task);
    if (question.kind !== 'appraisal') {
      const price = this.#addedCost({ negotiation, peer, side: 'contractor', bid });
      this.negotiator.bid(
        question,
        price === null ? null : { ...BACKING, bid: { ...bid, price, worth, upset: 0 } },
      );
      return;
    }
    const { gives, takes, ends } = plain(question.bid);
    const isWanted =
      this.state.needs.includes(JSON.stringify(task)) && isDeepStrictEqual({ gives, takes, ends }, bid);
    const added = isWanted ? this.#addedCost({ negotiation, peer, side: 'manager', bid }) : null;
    this.negotiator.appraise(question, added === null ? null : { ...BACKING, saving: -added, upset: 0 });
  }

  #call(): void {
    const { negotiator, state } = this;
    // An unconfirmed award holds the plan, so no other could be made.
    if (state.dealings.calls.length > 0) return;
    for (const need of state.needs) {
      while (negotiator.mayCall(need)) {
        if (!negotiator.isOurTurn()) return;
        if (negotiator.callEach(need, (peer) => this.#taskFor(peer, JSON.parse(need)))) return;
      }
    }
  }

  #taskFor(peer: string, task: unknown): DefinedDomain['task'] | undefined {
    const added = this.#addedCost({ negotiation: '', peer, side: 'manager', bid: bundleOf(task) });
    return added === null || -added < LEAST_SAVING ? undefined : { task, worth: -added };
  }
}
