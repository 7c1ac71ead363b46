/** The parts of each kind's report that the page draws. */

interface Period {
  readonly start: number;
  readonly end: number;
}

export interface Repair {
  readonly minute: number;
  readonly causes: readonly string[];
  readonly matchUp: number | null;
  readonly cost: number;
  readonly plainCost: number;
  readonly movedCount: number;
  readonly moved: readonly string[];
  readonly explanation: string;
}

interface Common {
  readonly cost: number;
  readonly violations: readonly { readonly message: string }[];
  readonly repairs: readonly Repair[];
}

interface Post {
  readonly day: number;
  readonly shift: string;
  readonly skill?: string;
}

export interface WardPlan extends Common {
  readonly kind: 'ward';
  readonly days: number;
  /** Monday is 0. */
  readonly firstWeekday: number;
  readonly staff: readonly string[];
  readonly shifts: readonly { readonly id: string; readonly start?: number; readonly minutes: number }[];
  /** A shift whose `ward` is another is lent. */
  readonly plan: {
    readonly assignments: readonly (Post & { readonly staff: string; readonly ward: string })[];
  };
  readonly gaps: readonly (Post & { readonly missing: number })[];
  /** The nurse is null unless her own ward shares its plan. */
  readonly borrowed: readonly (Post & { readonly from: string; readonly staff: string | null })[];
  readonly absences: readonly { readonly staff: string; readonly day: number }[];
  readonly pins: readonly { readonly staff: string; readonly day: number }[];
  readonly frozenUntil: number;
}

/** An order of another site has that site as its `home`. */
interface Work {
  readonly order: string;
  readonly home?: string;
  readonly operation: string;
}

export interface SitePlan extends Common {
  readonly kind: 'scheduler';
  /** A calendar's working periods repeat from minute 0. Downtime includes breakdowns. */
  readonly machines: readonly {
    readonly id: string;
    readonly calendar?: { readonly cycleMinutes: number; readonly working: readonly Period[] };
    readonly downtime: readonly Period[];
  }[];
  readonly plan: {
    readonly operations: readonly (Work &
      Period & { readonly machine: string; readonly pauses?: readonly Period[] })[];
  };
  readonly pastDowntime?: readonly (Period & { readonly machine: string })[];
  readonly setups: readonly (Period & { readonly machine: string })[];
  readonly frozen: readonly (Work & Period)[];
  readonly pins: readonly Work[];
  readonly orders: readonly (Omit<Work, 'operation'> & {
    readonly end: number | null;
    readonly due?: number;
    readonly tardyMinutes: number;
    readonly cost: number;
    readonly rejected: boolean;
  })[];
  readonly refused: readonly { readonly order: string; readonly minute: number; readonly cause: string }[];
  readonly remarks: readonly { readonly minute: number; readonly text: string }[];
}

interface Slot {
  readonly destination: string;
  readonly time: number;
}

export interface TerminalPlan extends Common {
  readonly kind: 'terminal';
  readonly assumption?: string;
  readonly plan: { readonly departures: readonly (Slot & { readonly passengers: number })[] };
  readonly destinations: readonly {
    readonly destination: string;
    readonly passengers: number;
    readonly stranded: number;
    readonly waitingMinutes: number;
    readonly longestWait: number;
  }[];
  /** By minute: the passengers waiting. */
  readonly queue: readonly number[];
  /** The named vehicles of its data file, each with the minute at which it is due. */
  readonly vehicles: readonly { readonly vehicle: string; readonly time: number }[];
  readonly pins: readonly Slot[];
  readonly frozen: readonly Slot[];
  readonly loans: readonly (Period & { readonly peer: string; readonly role: 'lender' | 'borrower' })[];
}

export type SharedPlan = WardPlan | SitePlan | TerminalPlan;
