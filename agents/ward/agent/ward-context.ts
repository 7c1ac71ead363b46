import type { Move } from '@parley/department';
import { DepartmentContext, type Trial } from '@parley/department';
import { current, freeze } from 'immer';
import type { Assignment } from '../model/index.ts';
import type { WardEvent } from './events.ts';
import { applyEdits, type Cell, cellKey, cellOf, type Edit } from './lines.ts';
import { postFor, type Task } from './loan-contract.ts';
import type { Bulletin } from './market/bulletins.ts';
import { Reserved } from './reserved.ts';
import { type Loan, RosterView } from './roster-view.ts';
import { staffLoans } from './staffing.ts';
import type { LoanDomain, WardState } from './state.ts';
import type { Ward, WardData } from './ward.ts';
import type { WardJob, WhatIf } from './what-if.ts';
import { whatIfJob } from './what-if.ts';

export interface WardTypes {
  setup: Ward;
  data: WardData;
  slot: Assignment;
  state: WardState;
  event: WardEvent;
  domain: LoanDomain;
  job: WardJob;
  purpose:
    | { readonly type: 'draft' | 'newDays' | 'roll' | 'relief' | 'reshuffle' }
    | Trial
    | { readonly type: 'turn'; readonly market: number };
}

/** One ward during one turn. Every change to its roster goes through here. */
export class WardContext extends DepartmentContext<WardTypes> {
  get ward(): Ward {
    return this.setup;
  }

  view(): RosterView {
    return RosterView.of(
      this.ward,
      current(this.state),
      this.turn.minute,
      new Reserved(this.negotiator.holds()),
    );
  }

  /** For planning and dealing as in a draft. After the roster has grown, that is for the new days alone. */
  draftView(): RosterView {
    return this.state.horizon.newDays ? this.view().withFocus({ isOnNewDays: true }) : this.view();
  }

  /** As a call sees the roster, be it the ward's own or a peer's. */
  viewFor({ wanted, spare, isQuick, isUnderWay }: Task): RosterView {
    const from = this.state.horizon.newDays?.from ?? Infinity;
    if (!isQuick && [...wanted, ...spare].every(({ slot }) => slot.day >= from)) return this.draftView();
    const view = this.view();
    if (!isUnderWay) return view;
    const posts = wanted.flatMap(({ slot }) => postFor(view.problem, slot) ?? []);
    return view.withFocus({ underWay: posts.filter((post) => !view.hasEnded(post)) });
  }

  startWhatIf(purpose: WardTypes['purpose'], question: WhatIf): void {
    this.start(purpose, whatIfJob(this.view(), question, this.seed()));
  }

  /** To a member of the market, which may be this ward itself. */
  send(to: string, bulletin: Bulletin): void {
    // Frozen, its long lists are not walked again whenever the state is read or stored.
    freeze(bulletin, true);
    if (to === this.ward.id) this.state.market.notes.push(bulletin);
    else this.negotiator.publish(to, bulletin);
  }

  /**
   * Applies the edits, then names a nurse for every loan and releases those that have none. `loans` are the ward's
   * own, with the nurse whom it would rather send.
   */
  edit(edits: readonly Edit[], loans?: readonly Loan[]): void {
    const view = this.view().supposing(edits);
    const { nurses, unstaffed } = staffLoans(loans ? view.withLoans(loans) : view, edits);
    applyEdits(this.state.lines, edits);
    this.noteMoves(edits.map(moveOf));
    for (const loan of unstaffed) this.negotiator.release(loan, 'no nurse is free');
    if (unstaffed.length > 0) this.negotiator.planChanged();
    this.negotiator.shareDetails(nurses);
  }
}

function moveOf({ staff, day, from, to }: Edit): Move<Assignment> {
  const slotOf = (cell: Cell) => cell && { staff, day, ...cell };
  return { key: cellKey({ staff, day }), from: slotOf(from), to: slotOf(to) };
}

export function editOf({ from, to }: Move<Assignment>): Edit {
  const { staff = '', day = 0 } = from ?? to ?? {};
  return { staff, day, from: from && cellOf(from), to: to && cellOf(to) };
}
