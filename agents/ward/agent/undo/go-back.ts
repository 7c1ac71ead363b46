import type { Move, Sequel } from '@parley/department';
import { detach } from '@parley/protocol';
import { makeLegal } from '../changes/mend.ts';
import { describeEdit, describeReleases, listed } from '../changes/wording.ts';
import { daysIn, type Edit, editsBetween, editTo, isSameNurseDay, nursesIn } from '../lines.ts';
import type { Loan, RosterView } from '../roster-view.ts';
import type { WayBack } from '../state.ts';
import { dropTrouble } from '../trouble.ts';
import type { WardContext } from '../ward-context.ts';
import { chooseWay, isSound, viewAfter, type Way, wayFrom } from './choose-way.ts';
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

/** The nurses whom the change was about go back first, with their whole lines, and are then made legal. */
function restoreNurses(
  context: WardContext,
  before: RosterView,
  sequel: Sequel,
  retraction: Retraction,
): string[] {
  const view = context.view();
  const pinned = editsForPins(view);
  const forced = [
    ...pinned,
    ...retraction.forced.filter((edit) => !view.pins.some((pin) => isSameNurseDay(pin, edit))),
  ];
  const illegal = view.breachesBeyond(before).flatMap(({ staff }) => staff ?? []);
  const nurses = [...new Set([...retraction.nurses, ...nursesIn(forced), ...illegal])];
  const theirs = wayFrom(view, sequel, retraction.minute ?? -Infinity).edits.filter(
    (edit) =>
      nurses.includes(edit.staff) && !view.loanOf(edit) && !forced.some((each) => isSameNurseDay(each, edit)),
  );
  context.edit([...forced, ...theirs], withOldNames(view.loans, { named: namesIn(sequel) }));
  return makeLegal(context, before, nurses);
}

/**
 * Takes the roster back towards what it was before a sequel. The ward's own cells go back at once, as far as its loans
 * allow, and its peers are asked to unwind those. Returns what has been done, in words.
 */
export function goBack(
  context: WardContext,
  before: RosterView,
  sequel: Sequel,
  retraction: Retraction,
): string[] {
  const { state } = context;
  const { minute = -Infinity, days, cause } = retraction;
  context.planChanged();
  const notes = restoreNurses(context, before, sequel, retraction);
  const view = context.view();
  const whole = wayFrom(view, sequel, minute);
  const isExact = sequel.isAlone === true && whole.isWhole && isSound(viewAfter(view, whole), view);
  const way = isExact ? whole : chooseWay(view, whole);
  if (isExact) dropTrouble(context);
  const moved = daysIn(editsBetween(view.problem, before.lines, view.lines));
  const fresh = setOut(context, way, namesIn(sequel), isExact, [...days, ...moved]);
  follow(context, joinWays(detach(state.wayBack), fresh));
  closeWayIfDone(context, cause);
  const after = context.view();
  const peers = [...new Set(way.steps.map(({ loan }) => loan.peer))];
  return [
    ...editsBetween(after.problem, before.lines, after.lines).map(describeEdit),
    ...describeReleases(before, after),
    ...notes,
    ...(peers.length > 0 ? [`The ward asks ${listed(peers)} to put the loans back as they were`] : []),
  ];
}
