import { Liaison } from '@parley/coordination';
import { type Consequence, Negotiator, type Policy, plain, type Turn } from '@parley/protocol';
import { current } from 'immer';
import { coverAfter, daysOf, type WardEvent } from './events.ts';
import { moveClock } from './horizon.ts';
import { applyEdits, type Edit, postKey, postName } from './lines.ts';
import { postFor } from './loan-contract.ts';
import { wishForMarket } from './market/wishes.ts';
import { type Loan, Picture } from './picture.ts';
import { editsToStaff, type Reconciliation } from './reconcile.ts';
import { demandBetween, lossBetween, together } from './repair/disruption.ts';
import { planOf } from './report.ts';
import { Reserved } from './reserved.ts';
import { earnsReshuffle } from './reshuffle.ts';
import { staffLoans } from './staffing.ts';
import type { Change, Disruption, LoanDomain, Purpose, WardState } from './state.ts';
import type { Ward } from './ward.ts';
import type { WardJob } from './what-if.ts';

/** Older deals drop off the ward's list, so that its state stays bounded. Their loans stay. */
const MOST_DEALS_LISTED = 500;

/** One ward during one turn. Every change to its roster goes through here. */
export class Office {
  readonly negotiator: Negotiator<LoanDomain>;
  readonly liaison: Liaison;

  constructor(
    readonly ward: Ward,
    readonly state: WardState,
    readonly turn: Turn<WardJob>,
    policy: Policy<LoanDomain>,
  ) {
    this.negotiator = new Negotiator({ state: state.dealings, policy, turn });
    this.liaison = new Liaison(ward.coordinator, state.counsel, turn);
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
    const { nurses, unstaffed } = staffLoans(this.picture().supposing(edits), edits);
    applyEdits(this.state.lines, edits);
    for (const loan of unstaffed) this.negotiator.release(loan, 'no nurse is free');
    if (unstaffed.length > 0) this.negotiator.planChanged();
    this.negotiator.shareDetails(nurses);
  }

  takeClock(): void {
    const { state, ward, turn } = this;
    if (turn.minute >= (ward.firstEventMinute ?? Infinity)) state.initialPlan ??= planOf(this.picture());
    moveClock(ward.problem, state.horizon, turn.minute);
    this.negotiator.withdrawDefinitiveBids();
  }

  takeEvent(event: WardEvent): void {
    if (event.type === 'absence') {
      this.#takeAbsence(event);
      return;
    }
    if (event.type === 'pin') {
      const { staff, day } = event;
      if (!this.state.pins.some((pin) => pin.staff === staff && pin.day === day))
        this.state.pins.push({ staff, day });
      this.negotiator.withdrawDefinitiveBids();
      this.negotiator.planChanged();
      return;
    }
    const before = this.picture();
    const row = coverAfter(this.ward.problem, event);
    this.state.demands = [...this.state.demands.filter((earlier) => postKey(earlier) !== postKey(row)), row];
    this.#noteTrouble(demandBetween(before, this.picture(), row));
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
    const when = days.length === 1 ? `day ${days[0]}` : `days ${days[0]} to ${days.at(-1)}`;
    const loss = { cause: `${staff} is absent on ${when}`, days, nurses: [nurse] };
    this.#noteTrouble(lossBetween(picture, this.picture(), loss));
  }

  takeConsequence(consequence: Consequence<LoanDomain> | null): void {
    if (consequence?.type === 'released') this.#takeRelease(plain(consequence.commitment));
    if (consequence?.type === 'reconciled') this.#takeReconciliation(consequence);
    if (consequence?.type === 'deal') this.#takeDeal(consequence.change, `a deal with ${consequence.peer}`);
    if (consequence?.type === 'final')
      for (const change of consequence.changes) this.#takeDeal(change, 'a chain of loans');
  }

  #takeDeal({ edits, summary }: Change, deal: string): void {
    // An event may have struck a held line while the accept was under way. The deal stands all the same.
    const picture = this.picture();
    const fits = picture.withEdits(edits) !== null;
    this.edit(fits ? edits : []);
    if (!fits) {
      const loss = {
        cause: `${deal} no longer fits the roster`,
        days: edits.map(({ day }) => day),
        nurses: edits.map(({ nurse }) => nurse),
      };
      this.#noteTrouble(lossBetween(picture.supposing(edits), this.picture(), loss));
    }
    if (summary) this.state.deals.push(summary);
    if (summary && earnsReshuffle(this.ward, summary)) this.state.reshufflesLeft += 1;
    if (this.state.deals.length > MOST_DEALS_LISTED) this.state.deals.shift();
  }

  #takeReconciliation({ peer, added, removed }: Reconciliation): void {
    const picture = this.picture();
    const edits = editsToStaff(picture);
    this.edit(edits);
    const days = [...edits, ...[...added, ...removed].map(({ item }) => item)].map(({ day }) => day);
    if (days.length === 0) return;
    const earlier = picture.loans.filter(({ id }) => !added.some((loan) => loan.id === id));
    const before = picture.withLoans([...earlier, ...removed.map((loan) => plain(loan))]);
    const loss = {
      cause: `loans are reconciled with ${peer}`,
      days,
      nurses: edits.map(({ nurse }) => nurse),
    };
    this.#noteTrouble(lossBetween(before, this.picture(), loss));
  }

  #takeRelease(loan: Loan): void {
    const picture = this.picture();
    const post = postFor(picture.problem, loan.item);
    const cause = `${loan.peer} cannot staff ${post ? postName(post) : 'a shift'}`;
    const before = picture.withLoans([...picture.loans, loan]);
    this.#noteTrouble(lossBetween(before, picture, { cause, days: post ? [post.day] : [] }));
  }

  /** Trouble in the rough weeks alone needs no repair: they are planned again when the horizon gets there. */
  #noteTrouble(disruption: Disruption): void {
    const { state } = this;
    if (disruption.days.some((day) => day < state.horizon.window.until))
      state.disruption = together(plain(state.disruption), disruption);
    state.urgent = true;
    state.troubledDays = [...new Set([...state.troubledDays, ...disruption.days])];
    wishForMarket(this, [...disruption.days]);
    this.negotiator.withdrawDefinitiveBids();
    this.negotiator.planChanged();
  }
}
