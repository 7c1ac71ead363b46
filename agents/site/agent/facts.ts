import type { Operation, Period, PlannedOperation } from '../model/index.ts';

/** Something that was reported. It carries the id of its change, so that an undo removes just that. */
type Fact<Content> = Content & { readonly change: string };

type Pin = NonNullable<Operation['pin']>;

export type MachineFact = Fact<
  { readonly machine: string } & (
    | { readonly type: 'downtime' | 'overtime'; readonly period: Period }
    /** These downtimes ended at that minute. */
    | { readonly type: 'repaired'; readonly minute: number; readonly periods: readonly Period[] }
    /** The periods that ended by that minute have left the book. */
    | { readonly type: 'archived'; readonly minute: number }
  )
>;

/** What a report says of an operation's progress. */
export type Finding =
  | {
      readonly type: 'started';
      readonly minute: number;
      readonly machine: string;
      readonly isInferred?: boolean;
    }
  | { readonly type: 'finished'; readonly minute: number }
  | { readonly type: 'overrun'; readonly minutes: number };

export type OrderFact = Fact<
  | ({ readonly operation: string } & (
      | Finding
      /** A pin is set, taken away, or has lost its time. */
      | { readonly type: 'pin' | 'unpin' | 'lost'; readonly pin: Pin }
      /** Where the plan had it before the report. */
      | { readonly type: 'was'; readonly slot: PlannedOperation }
    ))
  /** These operations are done once more. Those that had `begun` do not wait for that. */
  | {
      readonly type: 'scrap' | 'rework';
      readonly minute: number;
      readonly operations: readonly string[];
      readonly begun: readonly string[];
    }
>;

/** What is known of one operation's real times. `extraMinutes` come after a reported end, or on top of its duration. */
export interface Progress {
  readonly start?: number;
  /** Nobody reported that start: it was worked out from the end. */
  readonly isInferred?: boolean;
  readonly machine?: string;
  readonly end?: number;
  readonly extraMinutes: number;
}

/** Undefined if nothing has been reported. A later report replaces an earlier one. */
export function progressOf(facts: readonly OrderFact[] | undefined, operation: string): Progress | undefined {
  let progress: Progress | undefined;
  for (const fact of facts ?? []) {
    if (!('operation' in fact) || fact.operation !== operation) continue;
    const known = progress ?? { extraMinutes: 0 };
    if (fact.type === 'started') {
      const end = (known.end ?? -Infinity) >= fact.minute ? known.end : undefined;
      progress = { ...known, start: fact.minute, isInferred: fact.isInferred, machine: fact.machine, end };
    }
    if (fact.type === 'finished') progress = { ...known, end: fact.minute, extraMinutes: 0 };
    if (fact.type === 'overrun') progress = { ...known, extraMinutes: known.extraMinutes + fact.minutes };
  }
  return progress;
}
