import { type Consequence, Negotiator, type Policy, type Turn } from '@parley/protocol';
import { current } from 'immer';
import { coverAfter, daysOf, type WardEvent } from './events.ts';
import { applyEdits, type Edit, postKey } from './lines.ts';
import { postFor } from './loan-contract.ts';
import { Picture } from './picture.ts';
import { planOf } from './report.ts';
import { Reserved } from './reserved.ts';
import { earnsReshuffle } from './reshuffle.ts';
import { staffLoans } from './staffing.ts';
import type { LoanDomain, Purpose, WardState } from './state.ts';
import type { Ward } from './ward.ts';
import type { WardJob } from './what-if.ts';

/** Older deals drop off the ward's list, so that its state stays bounded. Their loans stay. */
const MOST_DEALS_LISTED = 500;

/** One ward during one turn. Every change to its roster goes through here. */
export class Office {
  readonly negotiator: Negotiator<LoanDomain>;

  constructor(
    readonly ward: Ward,
    readonly state: WardState,
    readonly turn: Turn<WardJob>,
    policy: Policy<LoanDomain>,
  ) {
    this.negotiator = new Negotiator({ state: state.dealings, policy, turn });
  }

  get planVersion(): number {
    return this.state.dealings.planVersion;
  }

  picture(): Picture {
    return Picture.of(this.ward, current(this.state), this.turn.minute);
  }

  reserved(): Reserved {
    return new Reserved(this.negotiator.holds());
  }

  seed(): number {
    return Math.floor(this.turn.random() * 2 ** 31);
  }

  start(purpose: Purpose, job: WardJob): void {
    const { state, turn, planVersion } = this;
    state.jobsStarted += 1;
    state.job = { id: state.jobsStarted, purpose, planVersion, minute: turn.minute };
    turn.solve(state.jobsStarted, job, job.options.work * (job.oneByOne?.length ?? 1));
  }

  /** Applies the edits, then names a nurse for every loan and releases those that have none. */
  edit(edits: readonly Edit[]): void {
    applyEdits(this.state.lines, edits);
    const { nurses, unstaffed } = staffLoans(this.picture(), edits);
    for (const loan of unstaffed) this.negotiator.release(loan, 'no nurse is free');
    if (unstaffed.length > 0) this.negotiator.planChanged();
    this.negotiator.shareDetails(nurses);
  }

  takeClock(): void {
    this.state.initialPlan ??= planOf(this.picture());
    this.negotiator.withdrawDefinitiveBids();
  }

  takeEvent(event: WardEvent): void {
    if (event.type === 'absence') {
      this.#takeAbsence(event);
      return;
    }
    const row = coverAfter(this.ward.problem, event);
    this.state.demands = [...this.state.demands.filter((earlier) => postKey(earlier) !== postKey(row)), row];
    this.#noteTrouble([row.day]);
  }

  #takeAbsence(event: Extract<WardEvent, { type: 'absence' }>): void {
    const picture = this.picture();
    const { staff } = event;
    const nurse = picture.problem.staff.findIndex(({ id }) => id === staff);
    const edits: Edit[] = [];
    for (const day of daysOf(picture.problem, event)) {
      const cell = picture.lines[nurse]?.[day] ?? null;
      if (picture.problem.absences.some((known) => known.staff === staff && known.day === day)) continue;
      if (cell && picture.hasStarted({ day, ...cell })) {
        this.turn.note('absence reported after the shift began; it stays as worked', { day });
        continue;
      }
      this.state.absences.push({ staff, day, missed: cell?.shift ?? null });
      if (cell) edits.push({ nurse, day, from: cell, to: null });
    }
    const days = edits.map(({ day }) => day);
    // Sending a stand-in would only move the gap here. The borrower asks again, and we may bid.
    for (const { id, role, detail, item } of picture.loans) {
      if (role === 'provider' && detail === staff && days.includes(item.day)) {
        this.negotiator.release(id, 'the nurse is absent');
      }
    }
    this.edit(edits);
    this.#noteTrouble(days);
  }

  takeConsequence(consequence: Consequence<LoanDomain>): void {
    if (consequence.type === 'released') {
      const post = postFor(this.ward.problem, consequence.commitment.item);
      this.#noteTrouble(post ? [post.day] : []);
      return;
    }
    if (consequence.type !== 'deal') return;
    const { edits, summary } = consequence.change;
    // An event may have struck a held line while the accept was under way. The deal stands all the same.
    const fits = this.picture().withEdits(edits) !== null;
    this.edit(fits ? edits : []);
    if (!fits) this.#noteTrouble(edits.map(({ day }) => day));
    if (summary) this.state.deals.push(summary);
    if (summary && earnsReshuffle(this.ward, summary)) this.state.reshufflesLeft += 1;
    if (this.state.deals.length > MOST_DEALS_LISTED) this.state.deals.shift();
  }

  #noteTrouble(days: readonly number[]): void {
    this.state.troubledDays = [...new Set([...this.state.troubledDays, ...days])];
    this.state.urgent = true;
    this.negotiator.withdrawDefinitiveBids();
    this.negotiator.planChanged();
  }
}
