import type { Assignment } from '../../model/index.ts';

/** A roster, with the loans of a ward that has planned together with others. */
export interface WardPlan {
  /** All shifts of the ward's own staff. One that is lent counts for the nurse's rules, and not for cover. */
  readonly assignments: readonly (Assignment & { readonly lentTo?: string })[];
  /** Worked here by the staff of other wards. */
  readonly borrowed?: readonly (Assignment & { readonly from: string })[];
  /** Of a grid that is read as a start: the days that it marks as leave. */
  readonly leave?: readonly { readonly staff: string; readonly day: number }[];
}
