import { readEvent, type Scenario } from '@parley/documents';
import { hint } from '@parley/kind';
import type { EventFault } from '@parley/protocol';
import type { Member } from '@parley/runtime';
import type { z } from 'zod';
import { settingsOf } from './coordination/coordinator-of.ts';

/** Without events or a rolling horizon, the clock moves only for a reported event. */
export const firstEventMinuteOf = (scenario: Scenario): number | null =>
  scenario.events[0]?.at ?? (settingsOf(scenario).rolling ? null : 0);

/** For a kind whose events do not depend on each other: a department's checked script, and the same check for reported events. */
export function eventsOf<Event>(
  scenario: Scenario,
  id: string,
  schema: z.ZodType<Event>,
  findFault: (event: Event, at: number) => EventFault | null,
): Pick<Member, 'script' | 'readEvent'> {
  function checked({ at, event, refuse }: Scenario['events'][number]): unknown {
    const fault = findFault(event as Event, at);
    if (fault)
      throw refuse(
        [fault.field],
        fault.cause + (fault.unknown ? hint(fault.unknown.name, fault.unknown.known) : ''),
      );
    return event;
  }
  return {
    script: scenario.events
      .filter(({ agent }) => agent === id)
      .map((entry) => ({ at: entry.at, event: checked(entry) })),
    readEvent: ({ at, event }) => checked(readEvent(id, at, event, schema, scenario.dates)),
  };
}
