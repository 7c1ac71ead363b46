import type { Agent } from '@parley/protocol';
import type { LoadedDepartments } from '../strategies.ts';
import type { Checker } from './checker.ts';

/** Shows each step's reports to the kind's own auditor, with the changes that each department was handed. */
export function plansHold(group: LoadedDepartments, coordinator: Agent | undefined): Checker {
  const auditor = group.createAuditor?.();
  if (!auditor) return {};
  const departments = new Set(group.departments.map(({ id }) => id));
  return {
    // The coordinator has no plan, and its report is as long as the list of departments.
    afterStep: ({ agent }, { record: { state, minute }, taken }, archive) =>
      archive
        .mergedInto(agent === coordinator ? [] : agent.reports(state))
        .filter(({ id, internal }) => internal || departments.has(id))
        .flatMap((report) =>
          auditor.inspect({
            report,
            minute,
            changes: taken.filter(({ department }) => department === report.id),
          }),
        ),
    atEnd: () => auditor.conclude(),
  };
}
