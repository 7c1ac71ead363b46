import type { Move, Sequel } from '@parley/department';
import { detach } from '@parley/protocol';
import { makeLegal } from '../changes/mend.ts';
import { describeEdits, describeReleases, listed } from '../changes/wording.ts';
import { daysIn, type Edit, editsBetween, editTo, isSameNurseDay, nursesIn } from '../lines.ts';
import type { Loan, RosterView } from '../roster-view.ts';
import type { WayBack } from '../state.ts';
import { dropTrouble } from '../trouble.ts';
import type { WardContext } from '../ward-context.ts';
import { chooseWay, editsNow, isSound, viewAfter, type Way, wayFrom } from './choose-way.ts';
import { withFollowUps } from './follow-ups.ts';
import { withoutSpareCover } from './spare-cover.ts';
import { closeWayIfDone, follow, joinWays, withOldNames } from './way-back.ts';

interface Retraction {
  /** What the person has asked for in so many words. It is not weighed. */
  readonly forced: readonly Edit[];
  readonly nurses: readonly string[];
  /** Those that the change was about. */
  readonly days: readonly number[];
  /** Of the change, if it may have corrected the record. */
  readonly minute?: number;
  readonly cause: string;
}

export const namesIn = ({ deals }: Sequel): Loan[] =>
  (deals as readonly Move<Loan>[]).flatMap(({ from }) => from ?? []);

export function setOut(
  context: WardContext,
  way: Way,
  named: readonly Loan[],
  isExact: boolean,
  days: readonly number[],
): WayBack {
  const awaited = context.negotiator.holds().map(({ id }) => id);
  const ledger = detach(context.state.dealings.commitments);
  const { edits, steps } = way;
  const touched = daysIn([...edits, ...steps.map(({ loan }) => loan.item)]);
  return {
    edits,
    steps,
    done: [],
    named,
    isExact,
    isOpen: true,
    awaited,
    ledger,
    days: [...new Set([...days, ...touched])],
  };
}

/** A pin that is in force again gets its shift back. */
const editsForPins = (view: RosterView): Edit[] =>
  view.pins
    .flatMap((pin) => editTo(view.lines, pin, pin.cell))
    .filter((edit) => !view.isAbsent(edit) && !view.altersPast(edit));

function forcedEdits(view: RosterView, { forced }: Retraction): Edit[] {
  return [
    ...editsForPins(view),
    ...forced.filter((edit) => !view.pins.some((pin) => isSameNurseDay(pin, edit))),
  ];
}

/**
 * All of the way, if nothing has happened since. Until the peers agree, a nurse who is lent may need some other legal
 * line. Null if the old roster cannot be had whole.
 */
function goBackExactly(context: WardContext, before: RosterView, sequel: Sequel, retraction: Retraction) {
  const view = context.view();
  const forced = forcedEdits(view, retraction);
  if (!sequel.isAlone) return null;
  const whole = wayFrom(view.supposing(forced), sequel, retraction.minute ?? -Infinity);
  const goal = viewAfter(view.supposing(forced), whole);
  const names = { named: namesIn(sequel), done: [] };
  if (!whole.isWhole || !isSound(goal.withLoans(withOldNames(goal.loans, names)), before)) return null;
  dropTrouble(context);
  const edits = () => editsBetween(view.problem, context.view().lines, goal.lines);
  const loans = withOldNames(view.loans, names);
  const pinned = editsForPins(view);
  context.edit([...pinned, ...editsNow(view.supposing(pinned).withLoans(loans), edits())], loans);
  const notes = makeLegal(context, before, retraction.nurses);
  return { way: { edits: edits(), steps: whole.steps }, notes, isExact: true };
}

/** The nurses whom the change was about go back first, with their whole lines. The others follow where it costs nothing. */
function goBackWhereItPays(context: WardContext, before: RosterView, sequel: Sequel, retraction: Retraction) {
  const view = context.view();
  const { minute = -Infinity } = retraction;
  const forced = forcedEdits(view, retraction);
  const illegal = view.breachesBeyond(before).flatMap(({ staff }) => staff ?? []);
  const nurses = [...new Set([...retraction.nurses, ...nursesIn(forced), ...illegal])];
  const theirs = wayFrom(view, sequel, minute).edits.filter(
    (edit) =>
      nurses.includes(edit.staff) && !view.loanOf(edit) && !forced.some((each) => isSameNurseDay(each, edit)),
  );
  context.edit([...forced, ...theirs], withOldNames(view.loans, { named: namesIn(sequel), done: [] }));
  const notes = makeLegal(context, before, nurses);
  const legal = context.view();
  const way = chooseWay(legal, wayFrom(legal, sequel, minute));
  return { way: withoutSpareCover(legal, before, way, nursesIn(forced)), notes, isExact: false };
}

/** For nurses whom an edit has put on the staff with shifts of their own. Returns what has been done, in words. */
export function relieveStandIns(
  context: WardContext,
  before: RosterView,
  nurses: readonly string[],
): string[] {
  const view = context.view();
  const way = withoutSpareCover(view, before, { edits: [], steps: [] }, nurses);
  if (way.edits.length + way.steps.length === 0) return [];
  follow(context, joinWays(detach(context.state.wayBack), setOut(context, way, [], false, [])));
  closeWayIfDone(context, 'the data file is edited');
  return describeEdits(editsBetween(view.problem, view.lines, context.view().lines));
}

/**
 * Takes the roster back towards what it was before a sequel. The ward's own cells go back at once, as far as its loans
 * allow, and its peers are asked to unwind those. Returns what has been done, in words.
 */
export function goBack(
  context: WardContext,
  before: RosterView,
  own: Sequel,
  retraction: Retraction,
): string[] {
  const { days, cause } = retraction;
  const sequel = withFollowUps(own);
  context.planChanged();
  const { way, notes, isExact } =
    goBackExactly(context, before, sequel, retraction) ??
    goBackWhereItPays(context, before, sequel, retraction);
  const { problem, lines } = context.view();
  const moved = daysIn(editsBetween(problem, before.lines, lines));
  const fresh = setOut(context, way, namesIn(sequel), isExact, [...days, ...moved]);
  follow(context, joinWays(detach(context.state.wayBack), fresh));
  closeWayIfDone(context, cause);
  const after = context.view();
  const peers = [...new Set(way.steps.map(({ loan }) => loan.peer))];
  return [
    ...describeEdits(editsBetween(after.problem, before.lines, after.lines)),
    ...describeReleases(before, after),
    ...notes,
    ...(peers.length > 0 ? [`The ward asks ${listed(peers)} to put the loans back as they were`] : []),
  ];
}
