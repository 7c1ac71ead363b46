/** A department takes up dealing with the others, or gives it up. */
export type Presence = 'join' | 'leave';

/** What a person asks of a department: one of its kind's events, or one of those that every kind takes. */
export type Alteration<Event = unknown> =
  | { readonly event: Event }
  | { readonly undo: string }
  | { readonly presence: Presence }
  | { readonly revise: { readonly source: string; readonly data: unknown } };

/** An alteration whose minute has come. */
export type Change<Event = unknown> = Alteration<Event> & {
  /** Counts the agent's changes. */
  readonly number: number;
  readonly id: string;
  /** The agent itself, unless that plans for several. */
  readonly department: string;
};

/** One change in a department's history. All its sentences are for people. */
export interface ChangeRecord {
  readonly id: string;
  readonly type: string;
  /** From when it holds. */
  readonly minute: number;
  readonly reportedMinute: number;
  /** On the real clock, in ISO 8601, if it was reported to a live department. */
  readonly reportedAt?: string;
  readonly by?: string;
  readonly reason?: string;
  readonly undone: boolean;
  /** Of an undo: the id of the change that it takes back. */
  readonly undoes?: string;
  /** Why it altered nothing. */
  readonly ignored?: string;
  /** It is stored, and its minute has not come. */
  readonly pending?: true;
  /** What it did at once, and what followed until the department was at rest again. */
  readonly effect: readonly string[];
  readonly deals: readonly string[];
  readonly moves: readonly string[];
}

/** Deals that no change of the department's own led to, with what they moved. */
export type OtherDeals = Pick<ChangeRecord, 'minute' | 'deals' | 'moves'>;

/** The log is only added to. A change's first entry is whole, and later ones replace some of its fields. */
export interface LogEntry extends Partial<ChangeRecord> {
  readonly number: number;
  readonly department?: string;
  /** It does not fit the data at all. A report of it is refused, and leaves no trace. */
  readonly isRefused?: boolean;
  /** It is ignored only while an earlier change covers it. */
  readonly isKept?: boolean;
}
