import { type Agent, BEFORE_START } from '@parley/protocol';
import type { LoadedDepartments } from '../strategies.ts';
import type { Checker } from './checker.ts';

/** Shows each step's reports to the kind's own auditor, with the events that were due or reported. */
export function plansHold(group: LoadedDepartments, coordinator: Agent | undefined): Checker {
  const auditor = group.createAuditor?.();
  if (!auditor) return {};
  const departments = new Map(
    group.departments.map(({ id, script }) => [id, { script, minute: BEFORE_START }]),
  );
  return {
    // The coordinator has no plan, and its report is as long as the list of departments.
    afterStep: ({ agent }, { record: { state, minute }, reported }, archive) =>
      archive.mergedInto(agent === coordinator ? [] : agent.reports(state)).flatMap((report) => {
        const department = departments.get(report.id);
        if (!department) return report.internal ? auditor.inspect({ report, minute, events: [] }) : [];
        const due = department.script.filter(({ at }) => at > department.minute && at <= minute);
        department.minute = minute;
        return auditor.inspect({ report, minute, events: [...due.map(({ event }) => event), ...reported] });
      }),
    atEnd: () => auditor.conclude(),
  };
}
