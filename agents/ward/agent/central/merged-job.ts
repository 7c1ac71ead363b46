import { detach } from '@parley/protocol';
import { greatest, max, min, range } from 'd3-array';
import type { RosterProblem } from '../../model/index.ts';
import { type Cell, cellOf, type Edit, editTo } from '../lines.ts';
import { slotFor } from '../loan-contract.ts';
import type { Loan, RosterView } from '../roster-view.ts';
import { changeCostOf } from '../ward.ts';
import { type WardJob, withWeightedCover, workForSize } from '../what-if.ts';
import type { Hospital } from './hospital.ts';
import { mergeRosters, mergeWards, nurseId, ShiftTable, splitId } from './merge.ts';

/** What one solve of the whole hospital is for. Only the nurses of `wards` may move. */
export interface Round {
  readonly type: 'draft' | 'newDays' | 'repair';
  readonly wards: readonly string[];
}

const presentWardsOf = (views: readonly RosterView[]) =>
  views.map(({ ward, problem }) => ({ ...ward, problem }));

const longest = (views: readonly RosterView[]) => greatest(views, ({ problem }) => problem.days);

/** Totals hold per period, and one problem has one set of periods. So wards whose periods differ take turns. */
export function roundsFor(type: Round['type'], views: readonly RosterView[]): Round[] {
  const lead = longest(views)?.problem;
  if (!lead) return [];
  const fits = ({ days, periodStarts = [] }: RosterProblem) =>
    String(periodStarts) === String(lead.periodStarts?.filter((day) => day < days) ?? []);
  const wards = views.filter(({ problem }) => fits(problem)).map(({ ward }) => ward.id);
  return [
    { type, wards },
    ...roundsFor(
      type,
      views.filter(({ problem }) => !fits(problem)),
    ),
  ];
}

export function mergedJob(views: readonly RosterView[], { type, wards: ids }: Round, seed: number): WardJob {
  const wards = presentWardsOf(views);
  const free = views.filter(({ ward }) => ids.includes(ward.id));
  const lead = longest(free) as RosterView;
  const table = new ShiftTable(wards);
  const problem = withWeightedCover(mergeWards(table, wards, lead.problem));
  const start = mergeRosters(table, views);
  const isKnown =
    type === 'repair' || free.some((view) => view.withFocus({ isOnNewDays: true }).changeCost > 0);
  const changeCost = isKnown ? min(wards, changeCostOf) : 0;
  const from = type === 'newDays' ? (min(free, ({ state }) => state.horizon.newDays?.from) ?? 0) : lead.today;
  const effort = max(wards, ({ settings }) => settings.effort ?? 1);
  const work = workForSize(
    problem.staff.length * (problem.days - from) * problem.shifts.length,
    'draft',
    effort,
  );
  if (type === 'draft' && free.length === views.length)
    return {
      problem,
      options: { seed, work, ...(wards.some(({ roster }) => roster) && { start, changeCost }) },
    };
  const published = (view: RosterView) =>
    range(from, type === 'newDays' ? (view.state.horizon.newDays?.from ?? 0) : 0);
  const region = {
    staff: free.flatMap(({ ward, problem: own }) => own.staff.map(({ id }) => nurseId(ward.id, id))),
    days: range(from, problem.days),
    fromMinute: Math.max(0, lead.now),
    except: free.flatMap((view) =>
      [
        ...view.pins,
        ...published(view).flatMap((day) => view.problem.staff.map(({ id: staff }) => ({ staff, day }))),
      ].map(({ staff, day }) => ({ staff: nurseId(view.ward.id, staff), day })),
    ),
  };
  return { problem, options: { seed, work, start, region, changeCost } };
}

interface Placing {
  readonly home: string;
  readonly staff: string;
  readonly day: number;
  readonly cell: Cell;
  readonly host: string;
  /** The shift as the ward that she works in calls it. */
  readonly hostShift: string | undefined;
}

function placingOf(table: ShiftTable, { staff: merged, day, to }: Edit): Placing {
  const [home, staff = ''] = splitId(merged);
  const [host, skill] = to?.skill === undefined ? [home] : splitId(to.skill);
  const shift = to && table.own(home, to.shift);
  return {
    home,
    staff,
    day,
    host,
    cell: shift ? cellOf({ shift, skill }) : null,
    hostShift: to ? table.own(host, to.shift) : undefined,
  };
}

function moveLoan(hospital: Hospital, { home, staff, day, cell, host, hostShift }: Placing): void {
  const [lender, borrower] = [hospital.ward(home), hospital.ward(host)];
  const ended = lender?.state.dealings.commitments.find(
    (loan) => loan.role === 'provider' && loan.item.day === day && loan.detail === staff,
  )?.id;
  for (const { state } of ended === undefined ? [] : hospital.wards)
    state.dealings.commitments = detach(state.dealings.commitments).filter(({ id }) => id !== ended);
  if (!lender || !borrower || home === host || !cell || hostShift === undefined) return;
  const item = slotFor(borrower.view().problem, { day, ...cell, shift: hostShift });
  const loan = { id: `${hospital.nextDealId()}/0`, item, detail: staff };
  lender.state.dealings.commitments.push({ ...loan, role: 'provider', peer: host } satisfies Loan);
  borrower.state.dealings.commitments.push({ ...loan, role: 'receiver', peer: home } satisfies Loan);
}

/** Gives each ward its part, in the form in which it would have negotiated it. */
export function takeMerged(hospital: Hospital, { type }: Round, edits: readonly Edit[]): void {
  const views = hospital.wards.map((context) => context.view());
  const table = new ShiftTable(presentWardsOf(views));
  const placings = edits.map((edit) => placingOf(table, edit)).toSorted((one, other) => one.day - other.day);
  const parts = views.map(({ ward, lines }) =>
    placings.filter(({ home }) => home === ward.id).flatMap((each) => editTo(lines, each, each.cell)),
  );
  if (type !== 'draft' && views.some((view, place) => !view.withEdits(parts[place] ?? []))) return;
  hospital.recording(() => {
    for (const placing of placings) moveLoan(hospital, placing);
    for (const [place, context] of hospital.wards.entries()) context.edit(parts[place] ?? []);
    hospital.deliverNotices();
  });
}
