import type { Change, Observation } from '@parley/protocol';
import type { ChangeMethod, Revision, TakenEvent } from './change-method.ts';
import type { KeyOf } from './differences.ts';
import { type ChangeState, takeChange } from './take-change.ts';

/** What a change comes to, once an undo has been traced to what it takes back. */
export type Outcome<Data, Event> =
  | ({ readonly type: 'taken' | 'undone' } & TakenEvent<Event>)
  | ({ readonly type: 'revised' } & Revision<Data>)
  | { readonly type: 'nothing' | 'refused'; readonly cause: string };

/** Follows a department's changes from outside it: for its auditor, and for checking a scenario's events. */
export class ChangeTrail<Data, Event> {
  readonly #state: ChangeState<Data, Event>;

  constructor(
    data: Data,
    private readonly keyOf?: KeyOf,
  ) {
    this.#state = { data, changes: [] };
  }

  get data(): Data {
    return this.#state.data;
  }

  /** One that the department has `ignored`, and not kept, comes to nothing. */
  follow(change: Observation['changes'][number], minute: number): Outcome<Data, Event> {
    if (change.ignored !== undefined && !change.isKept) return { type: 'nothing', cause: change.ignored };
    let outcome: Outcome<Data, Event> | undefined;
    const seen = (found: Outcome<Data, Event>) => {
      outcome = found;
      return { did: [], until: Number.MAX_SAFE_INTEGER / 2 };
    };
    const method: ChangeMethod<null, Data, Event> = {
      keyOf: this.keyOf,
      take: (_, taken) => seen({ type: 'taken', ...taken }),
      undo: (_, taken) => seen({ type: 'undone', ...taken }),
      revise: (_, revision) => seen({ type: 'revised', ...revision }),
    };
    const effect = takeChange(method, null, this.#state, change as Change<Event>, { minute, log() {} });
    if ('refused' in effect) return { type: 'refused', cause: effect.refused };
    return outcome ?? { type: 'nothing', cause: 'ignored' in effect ? effect.ignored : '' };
  }
}
