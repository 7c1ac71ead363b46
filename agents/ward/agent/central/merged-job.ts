import { greatest, max, min, range } from 'd3-array';
import type { RosterProblem } from '../../model/index.ts';
import { type Cell, cellOf, type Edit, editTo } from '../lines.ts';
import { isSameSlot, slotFor } from '../loan-contract.ts';
import type { Loan, RosterView } from '../roster-view.ts';
import { changeCostOf } from '../ward.ts';
import type { WardContext } from '../ward-context.ts';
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

/** A loan that only gets another nurse stays the same loan. */
function moveLoans(hospital: Hospital, lender: WardContext, placings: readonly Placing[]): void {
  const view = lender.view();
  const ended = new Set(placings.flatMap((placing) => view.loanOf(placing) ?? []));
  const loans = view.loans.filter((loan) => !ended.has(loan));
  for (const { home, staff, day, cell, host, hostShift } of placings) {
    const borrower = hospital.ward(host);
    if (!borrower || home === host || !cell || hostShift === undefined) continue;
    const item = slotFor(borrower.view().problem, { day, ...cell, shift: hostShift });
    const kept = [...ended].find((loan) => loan.peer === host && isSameSlot(loan.item, item));
    if (kept) ended.delete(kept);
    loans.push({
      id: `${hospital.nextDealId()}/0`,
      role: 'provider',
      peer: host,
      item,
      ...kept,
      detail: staff,
    });
  }
  lender.state.dealings.commitments = loans.map((loan) => ({ ...loan }));
  for (const { ward, state } of hospital.wards.filter((other) => other !== lender)) {
    const others = state.dealings.commitments.filter(
      ({ role, peer }) => role === 'provider' || peer !== lender.ward.id,
    );
    const borrowed = loans.filter(({ role, peer }) => role === 'provider' && peer === ward.id);
    state.dealings.commitments = [
      ...others,
      ...borrowed.map((loan): Loan => ({ ...loan, role: 'receiver', peer: lender.ward.id })),
    ];
  }
}

/** The solver charges nothing for a change of skill, so it may shuffle a ward that has no part in a repair. */
function isIdle(view: RosterView, placings: readonly Placing[]): boolean {
  const { id } = view.ward;
  const own = placings.filter(({ home, host }) => home === id || host === id);
  const isOnLoan = ({ home, staff, day }: Placing) =>
    view.loans.some(
      ({ peer, item, detail }) => item.day === day && detail === staff && [id, peer].includes(home),
    );
  if (own.some(({ home, host }) => home !== host) || placings.some(isOnLoan)) return false;
  return view.supposing(own.flatMap((each) => editTo(view.lines, each, each.cell))).cost >= view.cost;
}

/** Gives each ward its part, in the form in which it would have negotiated it. */
export function takeMerged(hospital: Hospital, { type }: Round, edits: readonly Edit[]): void {
  const views = hospital.wards.map((context) => context.view());
  const table = new ShiftTable(presentWardsOf(views));
  const all = edits.map((edit) => placingOf(table, edit)).toSorted((one, other) => one.day - other.day);
  const idle = type === 'repair' ? views.filter((view) => isIdle(view, all)).map(({ ward }) => ward.id) : [];
  const placings = all.filter(({ home }) => !idle.includes(home));
  const parts = views.map(({ ward, lines }) =>
    placings.filter(({ home }) => home === ward.id).flatMap((each) => editTo(lines, each, each.cell)),
  );
  if (type !== 'draft' && views.some((view, place) => !view.withEdits(parts[place] ?? []))) return;
  hospital.recording(() => {
    for (const lender of hospital.wards) {
      const own = placings.filter(({ home }) => home === lender.ward.id);
      if (own.length > 0) moveLoans(hospital, lender, own);
    }
    for (const [place, context] of hospital.wards.entries()) context.edit(parts[place] ?? []);
    hospital.deliverNotices();
  });
}
