import { type CoordinatorSettings, USUAL_SETTINGS } from '@parley/coordination';
import type { Scenario, ScenarioAgent, ScenarioEvent } from '@parley/documents';
import { didYouMean, readEvent } from '@parley/documents';
import type { EventFault } from '@parley/protocol';
import type { Member } from '@parley/runtime';
import type { z } from 'zod';

/** Without events or a rolling horizon, the clock moves only for a reported event. */
export const firstEventMinuteOf = (scenario: Scenario): number | null =>
  scenario.events[0]?.at ?? (coordinatorSettingsOf(scenario).rolling ? null : 0);

/** For a kind whose events do not depend on each other: a department's checked script, and the same check for reported events. */
export function eventsOf<Event>(
  scenario: Scenario,
  id: string,
  schema: z.ZodType<Event>,
  findFault: (event: Event, at: number) => EventFault | null,
): Pick<Member, 'script' | 'readEvent'> {
  function checked({ at, event, refuse }: ScenarioEvent): unknown {
    const fault = findFault(event as Event, at);
    if (!fault) return event;
    const hint = fault.unknown ? didYouMean(fault.unknown.name, fault.unknown.known) : '';
    throw refuse([fault.field], fault.cause + hint);
  }
  return {
    script: scenario.events
      .filter(({ agent }) => agent === id)
      .map((entry) => ({ at: entry.at, event: checked(entry) })),
    readEvent: ({ at, event }) => checked(readEvent(id, at, event, schema, scenario.dates)),
  };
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
