import { detach } from '@parley/protocol';
import { pastOf } from '../model/index.ts';
import { countLoans } from './balance.ts';
import { archivedUntil } from './horizon.ts';
import { reportOf } from './report.ts';
import type { WardContext } from './ward-context.ts';

/** Hands the weeks that are over to the host, and keeps only what the nurses' limits still need of them. */
export function archiveWeeks(context: WardContext): void {
  const { ward, state, turn, negotiator } = context;
  const untilDay = archivedUntil(ward.problem, turn.minute);
  if (ward.keepsPast || !state.drafted || untilDay <= (state.archived?.past.days ?? 0)) return;
  if (negotiator.isReconciling()) return;
  const isOver = ({ day }: { readonly day: number }) => day < untilDay;
  const open = <Dated extends { readonly day: number }>(list: readonly Dated[]) =>
    detach(list).filter((each) => !isOver(each));
  const before = context.view();
  const whole = reportOf(before);
  const ended = before.loans.filter(({ item }) => isOver(item));
  const loans = countLoans(ended, state.archived);
  const past = pastOf(before.problem, whole.plan, untilDay);

  negotiator.forget(({ item }) => isOver(item));
  state.lines = before.lines.map((line) =>
    Object.fromEntries(Object.entries(line).filter(([day]) => Number(day) >= untilDay)),
  );
  state.initialPlan &&= { assignments: open(state.initialPlan.assignments) };
  state.absences = open(state.absences);
  state.pins = open(state.pins);
  state.demands = open(state.demands);
  state.archived = { past, ...loans, cost: 0 };
  const rest = reportOf(context.view());
  state.archived = { past, ...loans, cost: whole.cost - rest.cost };

  const keyOf = ({ rule, staff, day }: (typeof whole.violations)[number]) => `${rule}:${day}:${staff}`;
  const stillBroken = new Set(rest.violations.map(keyOf));
  turn.archive({
    report: ward.id,
    lists: {
      'plan.assignments': whole.plan.assignments.filter(isOver),
      'initialPlan.assignments': whole.initialPlan.assignments.filter(isOver),
      pins: whole.pins.filter(isOver),
      gaps: whole.gaps.filter(isOver),
      borrowed: whole.borrowed.filter(isOver),
      absences: whole.absences.filter(isOver),
      demands: whole.demands.filter(isOver),
      violations: whole.violations.filter((each) => !stillBroken.has(keyOf(each))),
    },
  });
}
