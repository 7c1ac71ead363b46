import { type CoordinatorSettings, USUAL_SETTINGS } from '@parley/coordination';
import type { Scenario, ScenarioAgent } from '@parley/documents';
import { didYouMean } from '@parley/documents';
import type { EventFault } from '@parley/protocol';
import type { OwnEvent } from './kind.ts';

/** Without events or a rolling horizon, the clock moves only for a reported event. */
export const firstEventMinuteOf = (scenario: Scenario): number | null =>
  scenario.events[0]?.at ?? (coordinatorSettingsOf(scenario).rolling ? null : 0);

/** The event, unless it has a fault. */
export function checkedEvent({ event, refuse }: OwnEvent, fault: EventFault | null): unknown {
  if (!fault) return event;
  const hint = fault.unknown ? didYouMean(fault.unknown.name, fault.unknown.known) : '';
  throw refuse([fault.field], fault.cause + hint);
}

export const coordinatorSettingsOf = ({ coordinator }: Scenario): CoordinatorSettings =>
  (coordinator?.settings as CoordinatorSettings | undefined) ?? USUAL_SETTINGS;

/** What every agent is given at the start. A strategy then replaces the peers, `plain` and the coordinator. */
export const usualTermsOf = (scenario: Scenario, { id, peers }: ScenarioAgent) => ({
  id,
  peers,
  plain: false,
  coordinator: null,
  firstEventMinute: firstEventMinuteOf(scenario),
});
