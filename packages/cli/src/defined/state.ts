import { type Commitment, type Dealings, plain } from '@parley/protocol';
import type { Assessment } from '../api/define-kind.ts';
import { frozenJson } from './frozen-json.ts';
import type { AnyDepartment } from './rules.ts';

export interface DefinedDomain {
  task: { task: unknown; worth: number };
  item: unknown;
  /** The plan follows from the data and the ledger, so a deal needs no change of its own. */
  change: null;
  bulletin: never;
}

export interface DefinedState {
  dealings: Dealings<DefinedDomain>;
  data: unknown;
  /** The plan version that `assessment` and `needs` are for. */
  assessedVersion: number;
  assessment: Required<Assessment>;
  /** The tasks that it could hand over, each as its JSON. */
  needs: string[];
  /** Null until the clock reaches the first event. */
  initial: { plan: unknown } | null;
  refusedEvents: { minute: number; cause: string }[];
}

/** With `ledger`, as it would be after a deal. Its commitments carry their ids, which the API does not promise. */
export function departmentOf(
  id: string,
  minute: number,
  state: DefinedState,
  ledger: readonly Commitment[] = plain(state.dealings.commitments),
): AnyDepartment {
  const as = (role: Commitment['role']) =>
    frozenJson(
      ledger.filter((each) => each.role === role).map(({ id, peer, item }) => ({ id, peer, task: item })),
    );
  return {
    id,
    minute: Math.max(0, minute),
    data: plain(state.data),
    handedOver: as('receiver'),
    takenOn: as('provider'),
  };
}
