import type { WorkingTime } from '../../model/machine/working-time.ts';
import type { Machine } from '../../model/problem.ts';
import { type Closing, type Families, type LastRun, Resource } from './resource.ts';
import type { Settled, Step } from './steps.ts';

function familiesOf(steps: readonly Step[]): Families {
  const names = [...new Set([undefined, ...steps.map(({ operation }) => operation.family)])];
  const numbers = new Map(names.map((name, number) => [name, number]));
  return { names, ofStep: Int32Array.from(steps, ({ operation }) => numbers.get(operation.family)!) };
}

/** Finds what each machine did last, what the given plan has it do next, and where its work leaves the scope. */
export function resourcesOf(
  machines: readonly Machine[],
  timeOf: (machine: string) => WorkingTime,
  { steps, settled, fromMinute }: { steps: readonly Step[]; settled: readonly Settled[]; fromMinute: number },
): Resource[] {
  const lastRuns = new Map<string, LastRun>();
  const nexts = new Map<string, { step: number; minute: number }>();
  const note = (machine: string, run: LastRun) => {
    if (run.end > (lastRuns.get(machine)?.end ?? 0)) lastRuns.set(machine, run);
  };
  const closings = new Map<string, Closing>();
  for (const { planned, operation, isAhead } of settled) {
    const { family } = operation;
    const { machine, start, end } = planned;
    if (end === start) continue;
    if (!isAhead) note(machine, { end, family });
    else if (start < (closings.get(machine)?.start ?? Infinity)) closings.set(machine, { start, family });
  }
  for (const [step, { planned, pastRuns, operation }] of steps.entries()) {
    if (!planned) continue;
    const { machine, minute } = planned;
    if (pastRuns.length > 0) note(machine, { end: pastRuns.at(-1)!.end, family: operation.family, step });
    const takesTime = operation.durations.some((each) => each.machine === machine && each.minutes > 0);
    if (takesTime && minute < (nexts.get(machine)?.minute ?? Infinity)) nexts.set(machine, { step, minute });
  }
  const families = familiesOf(steps);
  return machines.map((machine) => {
    const { id } = machine;
    const present = { fromMinute, last: lastRuns.get(id), next: nexts.get(id), closing: closings.get(id) };
    return new Resource(machine, timeOf(id), families, present);
  });
}
