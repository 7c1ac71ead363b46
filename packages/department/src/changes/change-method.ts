import type { Presence } from '@parley/protocol';
import type { Difference, KeyOf } from './differences.ts';

/** One place in a plan or a ledger, before and after. Null stands for nothing there. */
export interface Move<Slot = unknown> {
  readonly key: string;
  readonly from: Slot | null;
  readonly to: Slot | null;
}

/** What followed from a change until the department was at rest. It is kept for the last few changes only. */
export interface Sequel {
  readonly moves: readonly Move[];
  /** Of commitments, by id. */
  readonly deals: readonly Move[];
  /** In an undo: no other change in force came after it, or had a part in these moves. */
  readonly isAlone?: boolean;
  /** In an undo, where the kind keeps them: what peers set off later in the same minute, which may follow from it too. */
  readonly later?: readonly Sequel[];
}

/** Sentences are for the person who reported the change. They say "day 3" and "minute 90", which become dates. */
export type Effect =
  | {
      readonly did: readonly string[];
      /** Plain JSON. It comes back if the event is undone. */
      readonly memo?: unknown;
      /** The last minute that it bears on. It can be undone until two weeks after that. */
      readonly until?: number;
      /** Why it alters nothing for now. It is kept all the same, as it counts once an earlier change is undone. */
      readonly covered?: string;
    }
  /** It fits the data, and there was nothing for it to alter. */
  | { readonly ignored: string }
  /** It does not fit. Only a scripted change gets into the log like this. */
  | { readonly refused: string };

export interface TakenEvent<Event> {
  readonly id: string;
  readonly event: Event;
  /** From when it holds. That is before the present if its undoing is being undone. */
  readonly minute: number;
}

export interface Revision<Data> {
  /** Of the change that brought the data, which is now taken or else taken back. */
  readonly id: string;
  readonly isUndone: boolean;
  readonly before: Data;
  readonly after: Data;
  readonly differences: readonly Difference[];
}

/** How one kind takes changes. A function that ignores or refuses one must leave the state as it was. */
export interface ChangeMethod<Context, Data, Event> {
  /** Without it, the items of a list go by `id`. */
  readonly keyOf?: KeyOf;
  take(context: Context, taken: TakenEvent<Event>): Effect;
  /** Later changes stay in force. The plan goes back towards what it was before the `sequel`. */
  undo(context: Context, taken: TakenEvent<Event> & { readonly memo?: unknown }, sequel: Sequel): Effect;
  /** The core adds it for a department. A planner for several has none, and ignores them. */
  readonly presence?: Pick<ChangeMethod<Context, Data, Presence>, 'take' | 'undo'>;
  /** The data less what is over and done with, so that the state does not grow with the file. */
  openPartOf?(context: Context, data: Data): Data;
  /** Why the department cannot go on with this data. It may be an earlier revision undone beneath a later one. */
  faultIn?(context: Context, revision: Revision<Data>): string | null;
  /** The state holds the new data already. With a `sequel`, an earlier revision is being undone. */
  revise(context: Context, revision: Revision<Data>, sequel?: Sequel): Extract<Effect, { did: unknown }>;
}
