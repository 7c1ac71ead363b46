import { basename, extname } from 'node:path';
import { evaluate, setupsIn } from '../../../../agents/site/model/index.ts';
import { evaluateRoster } from '../../../../agents/ward/commands/score-roster.ts';
import type { Planned } from '../check/score.ts';
import type { PlanView } from './views.ts';

export const titleOf = ({ name }: { readonly name?: string }, path: string): string =>
  name ?? basename(path, extname(path));

/** Of a plan and the data file at `path`. */
export function viewOfPlan(planned: Planned, path: string): PlanView {
  const heading = { title: titleOf(planned, path), dates: planned.dates };
  if (planned.kind === 'terminal') return { kind: 'terminal', ...heading, plan: planned.plan };
  if (planned.kind === 'ward') {
    const { problem, plan, name = '' } = planned;
    const { days, firstWeekday, shifts, absences, cover: demand } = problem;
    const staff = problem.staff.map(({ id }) => id);
    const { gaps } = evaluateRoster(problem, plan);
    // The file's name is no part of the key, since a copy of the file plans the same ward.
    return {
      kind: 'ward',
      ...heading,
      key: name,
      days,
      firstWeekday,
      staff,
      shifts,
      plan,
      gaps,
      absences,
      problem,
      demand,
    };
  }
  const { problem, plan } = planned;
  const dues = new Map(problem.orders.map(({ id, due }) => [id, due]));
  return {
    kind: 'shop',
    ...heading,
    machines: problem.machines,
    operations: plan.operations,
    rejected: plan.rejected ?? [],
    setups: setupsIn(problem, plan),
    orders: evaluate(problem, plan).orders.map((outcome) => ({ ...outcome, due: dues.get(outcome.order) })),
  };
}
