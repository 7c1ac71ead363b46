import { detach } from '@parley/protocol';
import { dayStartOf, pastOf, periodAt } from '../model/index.ts';
import { countLoans } from './balance.ts';
import { excuse } from './changes/excuses.ts';
import { archivedUntil } from './horizon.ts';
import { linesOf } from './lines.ts';
import type { Earlier } from './present/earlier-data.ts';
import { lastDayOf } from './present/facts.ts';
import { reportOf } from './report.ts';
import { type RosterView, ruleKey } from './roster-view.ts';
import type { WardContext } from './ward-context.ts';

function earlierAfter({ problem, state }: RosterView, day: number): Earlier {
  const { leavers, joiners, shifts, begun, periods } = state.earlier;
  const open = <Dated extends { readonly day: number }>(list: readonly Dated[]) =>
    list.filter((each) => each.day >= day);
  return {
    leavers: leavers.filter(({ until = 0 }) => until >= day),
    joiners: joiners.filter(({ from }) => periodAt(problem, from) >= periodAt(problem, day)),
    shifts: shifts.filter(({ until }) => until > day),
    begun: begun && {
      ...begun,
      cover: open(begun.cover),
      requests: open(begun.requests),
      pins: open(begun.pins),
    },
    periods,
  };
}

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
  const { earlier } = before.state;
  const left = earlierAfter(before, untilDay);
  const gone = earlier.leavers.filter((nurse) => !left.leavers.includes(nurse)).map(({ id }) => id);
  const staff = before.problem.staff.map(({ id }) => id);
  state.lines = linesOf({ assignments: open(whole.plan.assignments) });
  state.initialPlan &&= { assignments: open(state.initialPlan.assignments) };
  state.absences = open(state.absences).filter((each) => staff.includes(each.staff));
  state.facts = before.state.facts.filter(
    (fact) => lastDayOf(fact) >= untilDay && (fact.type === 'demand' || staff.includes(fact.staff)),
  );
  state.earlier = left;
  state.otherSequels = before.state.otherSequels?.filter(
    ({ minute }) => minute >= dayStartOf(ward.problem, untilDay),
  );
  state.archived = { past, staff, ...loans, cost: 0 };
  // A breach that began in those weeks now counts from the first open day.
  const excused = new Set(before.state.excused.map(ruleKey));
  excuse(context, (breach) => excused.has(ruleKey(breach)));
  const rest = reportOf(context.view());
  state.archived = { past, staff, ...loans, cost: whole.cost - rest.cost };
  const retired = whole.shifts.filter(({ id }) => !rest.shifts.some((shift) => shift.id === id));
  const bygone = (whole.excused ?? []).filter(
    (each) => !rest.excused?.some((other) => ruleKey(other) === ruleKey(each)),
  );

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
      ...(gone.length > 0 && {
        staff: gone,
        leavers: whole.leavers?.filter((each) => gone.includes(each.staff)) ?? [],
      }),
      ...(retired.length > 0 && { shifts: retired }),
      ...(bygone.length > 0 && { excused: bygone }),
    },
  });
}
