import { type CoordinatorSettings, USUAL_SETTINGS } from '@parley/coordination';
import { createCoordinator } from '@parley/coordinator';
import type { Scenario } from '@parley/documents';
import type { Agent } from '@parley/protocol';

export const settingsOf = ({ coordinator }: Scenario): CoordinatorSettings =>
  (coordinator?.settings as CoordinatorSettings | undefined) ?? USUAL_SETTINGS;

/** The scenario's own coordinator, or one on the usual settings under an id that no department has. */
export function coordinatorOf(scenario: Scenario, settings = settingsOf(scenario)): Agent {
  const departments = scenario.agents.map((agent) => agent.id);
  let id = scenario.coordinator?.id ?? 'coordinator';
  while (departments.includes(id)) id = `${id}_`;
  return createCoordinator({ id, departments, settings, isNamed: scenario.coordinator !== undefined });
}
