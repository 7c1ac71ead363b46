import {
  type Agent,
  addTo,
  booksOf,
  type Input,
  isPrelude,
  newDealings,
  nextDeadlineMs,
  plain,
  type Report,
  standingOf,
} from '@parley/protocol';
import { Dealer, type Terms } from './dealer.ts';
import type { DefinedState } from './state.ts';

interface DefinedDepartment extends Terms {
  readonly data: unknown;
  readonly peers: readonly string[];
  readonly firstEventMinute: number | null;
}

export interface DefinedReport extends Report {
  readonly handedOver: readonly { readonly peer: string; readonly task: unknown }[];
  readonly takenOn: DefinedReport['handedOver'];
  readonly refusedEvents: DefinedState['refusedEvents'];
}

function take(
  { rules, peers, firstEventMinute }: DefinedDepartment,
  state: DefinedState,
  dealer: Dealer,
  input: Input<unknown, unknown>,
  minute: number,
): void {
  if (state.dealings.planVersion === 0) dealer.unsettle();
  dealer.negotiator.heed(input, peers);
  if (input.type === 'message') {
    // The acknowledgement must show a new plan version, or its sender could take this department to be at rest.
    if (input.message.type === 'Release') dealer.unsettle();
    dealer.negotiator.receive(input.message);
  } else if (input.type === 'clock') {
    if (minute >= (firstEventMinute ?? Infinity)) state.initial ??= { plan: plain(state.assessment).plan };
    dealer.unsettle();
  } else if (input.type === 'event') {
    const outcome = rules.afterEvent(plain(state.data), input.event, minute);
    // It was checked when it came, but one reported since for an earlier minute may have spoilt it.
    if ('cause' in outcome) addTo(state.refusedEvents, { minute, cause: outcome.cause });
    else state.data = outcome.data;
    dealer.unsettle();
  }
}

function reportOf({ id, rules }: DefinedDepartment, state: DefinedState): DefinedReport {
  const { assessment, assessedVersion, initial, dealings, refusedEvents } = state;
  const as = (role: string) =>
    dealings.commitments.filter((each) => each.role === role).map(({ peer, item }) => ({ peer, task: item }));
  return {
    id,
    kind: rules.name,
    planned: assessedVersion > 0,
    ...assessment,
    initialPlan: (initial ?? assessment).plan,
    handedOver: as('receiver'),
    takenOn: as('provider'),
    refusedEvents,
  };
}

/** Runs a kind that someone has defined through the API. It plans within its turn, and starts no solver. */
export function createDefinedAgent(department: DefinedDepartment): Agent<DefinedState, unknown, never> {
  const { id, rules, peers, data } = department;
  return {
    id,
    kind: rules.name,
    peers,
    initialState: () => ({
      dealings: newDealings(peers),
      data,
      assessedVersion: 0,
      assessment: { plan: null, cost: 0, violations: [] },
      needs: [],
      initial: null,
      refusedEvents: [],
    }),
    react(state, input, turn) {
      const dealer = new Dealer(department, state, turn);
      take(department, state, dealer, input, turn.minute);
      if (!isPrelude(input)) dealer.proceed();
    },
    wakeAtMs: ({ dealings }) => nextDeadlineMs(dealings),
    standing: ({ dealings, needs, assessedVersion }) => standingOf(dealings, needs, assessedVersion === 0),
    books: ({ dealings }) => booksOf(dealings),
    reports: (state) => [reportOf(department, state)],
  };
}
