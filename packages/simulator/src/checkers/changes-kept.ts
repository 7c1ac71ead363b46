import type { ChangeRecord } from '@parley/protocol';
import type { Checker } from './checker.ts';

const saysNothing = ({ effect, ignored }: ChangeRecord): boolean =>
  effect.length === 0 && ignored === undefined;

/** Every change that was scripted or acknowledged is in its department's log once, with what it did or why not. */
export function changesKept(): Checker & { acknowledged(department: string, id: string): void } {
  const acknowledged = new Map<string, Set<string>>();
  return {
    acknowledged: (department, id) =>
      void acknowledged.set(department, (acknowledged.get(department) ?? new Set<string>()).add(id)),
    atEnd: (agents) =>
      agents.flatMap(({ member: { agent, script }, record, archive }) => {
        const logged = archive.mergedInto(agent.reports(record.state)).flatMap(({ changes = [] }) => changes);
        const reported = [...(acknowledged.get(agent.id) ?? [])];
        const ids = logged.map(({ id }) => id);
        const faults = [
          ...(logged.length < script.length + reported.length
            ? [`${agent.id} has logged only ${logged.length} changes`]
            : []),
          ...reported
            .filter((id) => !ids.includes(id) || ids.indexOf(id) !== ids.lastIndexOf(id))
            .map((id) => `${agent.id} acknowledged ${id}, and has not logged it once`),
          ...(agent.dataOf ? logged.filter(saysNothing) : []).map(
            ({ id }) => `${agent.id} does not say what ${id} did`,
          ),
        ];
        return faults.map((message) => ({ rule: 'changes-kept', message }));
      }),
  };
}
