import { COMMON_TOPICS } from '@parley/coordination';
import { createCoordinator } from '@parley/coordinator';
import type { Scenario } from '@parley/documents';
import { coordinatorSettingsOf } from '@parley/kind';
import type { Agent } from '@parley/protocol';
import { KINDS } from '../kinds.ts';

/** The scenario's own coordinator, or one on the usual settings under an id that no department has. */
export function coordinatorOf(scenario: Scenario, settings = coordinatorSettingsOf(scenario)): Agent {
  const departments = scenario.agents.map((agent) => agent.id);
  let id = scenario.coordinator?.id ?? 'coordinator';
  while (departments.includes(id)) id = `${id}_`;
  const topics = [...COMMON_TOPICS, ...Object.values(KINDS).flatMap((kind) => kind.topics ?? [])];
  return createCoordinator({
    id,
    departments,
    settings,
    topics,
    isNamed: scenario.coordinator !== undefined,
  });
}
