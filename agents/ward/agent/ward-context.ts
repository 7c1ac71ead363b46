import { DepartmentContext, type Trial } from '@parley/department';
import { current } from 'immer';
import type { WardEvent } from './events.ts';
import { applyEdits, type Edit } from './lines.ts';
import { Picture } from './picture.ts';
import { Reserved } from './reserved.ts';
import { staffLoans } from './staffing.ts';
import type { LoanDomain, WardState } from './state.ts';
import type { Ward } from './ward.ts';
import type { WardJob } from './what-if.ts';

export interface WardTypes {
  setup: Ward;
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
  readonly ward = this.setup;

  picture(): Picture {
    return Picture.of(this.ward, current(this.state), this.turn.minute);
  }

  reserved(): Reserved {
    return new Reserved(this.negotiator.holds());
  }

  /** Applies the edits, then names a nurse for every loan and releases those that have none. */
  edit(edits: readonly Edit[]): void {
    const { nurses, unstaffed } = staffLoans(this.picture().supposing(edits), edits);
    applyEdits(this.state.lines, edits);
    for (const loan of unstaffed) this.negotiator.release(loan, 'no nurse is free');
    if (unstaffed.length > 0) this.negotiator.planChanged();
    this.negotiator.shareDetails(nurses);
  }
}
