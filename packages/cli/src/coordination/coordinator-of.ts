import { createCoordinator } from '@parley/coordinator';
import type { Scenario } from '@parley/documents';
import { coordinatorSettingsOf } from '@parley/kind';
import type { Agent } from '@parley/protocol';

/** The scenario's own coordinator, or one on the usual settings under an id that no department has. */
export function coordinatorOf(scenario: Scenario, settings = coordinatorSettingsOf(scenario)): Agent {
  const departments = scenario.agents.map((agent) => agent.id);
  let id = scenario.coordinator?.id ?? 'coordinator';
  while (departments.includes(id)) id = `${id}_`;
  return createCoordinator({ id, departments, settings, isNamed: scenario.coordinator !== undefined });
}
