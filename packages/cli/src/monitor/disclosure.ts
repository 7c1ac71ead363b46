import type { Scenario } from '@parley/documents';
import { counted } from '@parley/kind/text';
import type { DisclosurePolicy } from '@parley/monitor';
import { KINDS } from '../kinds.ts';

/** The department that an agent is, or is a part of. */
export const departmentOf = ({ agents }: Scenario, agent: string): Scenario['agents'][number] | undefined =>
  agents.find(({ id }) => id === agent) ?? agents.findLast(({ id }) => agent.startsWith(`${id}/`));

export function disclosurePolicyOf(scenario: Scenario, agent: string): DisclosurePolicy {
  const sharers = new Set(scenario.agents.filter(({ sharesPlan }) => sharesPlan).map(({ id }) => id));
  const department = departmentOf(scenario, agent);
  return {
    about: (message) =>
      department && KINDS[department.kind]?.disclosure.about(message, department.sharesPlan),
    problemsOf: (report) => [
      ...(report.violations.length > 0 ? [counted(report.violations.length, 'broken hard rule')] : []),
      ...(KINDS[report.kind]?.disclosure.problemsOf(report) ?? []),
    ],
    // The history has people's reasons, which are no part of the plan.
    shared: ({ changes: _, otherDeals: __, ...report }) =>
      sharers.has(report.id)
        ? (KINDS[report.kind]?.disclosure.withoutSecrets?.(report, sharers) ?? report)
        : undefined,
  };
}
