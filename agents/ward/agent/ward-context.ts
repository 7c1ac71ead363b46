import { DepartmentContext, type Trial } from '@parley/department';
import { current, freeze } from 'immer';
import type { WardEvent } from './events.ts';
import { applyEdits, type Edit } from './lines.ts';
import type { Bulletin } from './market/bulletins.ts';
import { Reserved } from './reserved.ts';
import { RosterView } from './roster-view.ts';
import { staffLoans } from './staffing.ts';
import type { LoanDomain, WardState } from './state.ts';
import type { Ward, WardData } from './ward.ts';
import type { WardJob, WhatIf } from './what-if.ts';
import { whatIfJob } from './what-if.ts';

export interface WardTypes {
  setup: Ward;
  data: WardData;
  slot: unknown;
  state: WardState;
  event: WardEvent;
  domain: LoanDomain;
  job: WardJob;
  purpose:
    | { readonly type: 'draft' | 'roll' | 'relief' | 'reshuffle' }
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

  /** Applies the edits, then names a nurse for every loan and releases those that have none. */
  edit(edits: readonly Edit[]): void {
    const { nurses, unstaffed } = staffLoans(this.view().supposing(edits), edits);
    applyEdits(this.state.lines, edits);
    for (const loan of unstaffed) this.negotiator.release(loan, 'no nurse is free');
    if (unstaffed.length > 0) this.negotiator.planChanged();
    this.negotiator.shareDetails(nurses);
  }
}
