import type { Effect, Sequel } from '@parley/department';
import { range } from 'd3-array';
import { dayStartOf, postName } from '../../model/index.ts';
import type { Taken } from '../events.ts';
import { daysIn, postsTouchedBy } from '../lines.ts';
import { type FactOf, lastWordOn, spellsOf } from '../present/facts.ts';
import { lossBetween } from '../repair/disruption.ts';
import { coverRestOf } from '../rest-of-shift.ts';
import type { RosterView } from '../roster-view.ts';
import { missingOn } from '../tally.ts';
import { noteTrouble } from '../trouble.ts';
import { partOf } from '../undo/follow-ups.ts';
import { goBack } from '../undo/go-back.ts';
import type { WardContext } from '../ward-context.ts';
import { absentDaysOf, followFacts } from './absent-days.ts';
import { keepCovered } from './covered.ts';
import { makeLegal } from './mend.ts';
import { addFacts } from './record-facts.ts';
import { daysListed, describeEdits, describeReleases, spanName } from './wording.ts';

/** An absence with no end in sight can be undone for as long as its known days can. */
const untilOf = ({ problem }: RosterView, to: number): number =>
  dayStartOf(problem, Math.min(to + 1, problem.days));

function isKnownUntil(spells: readonly FactOf<'absence' | 'return'>[], from: number, to: number): boolean {
  const borders = spells
    .flatMap((spell) => [spell.from, spell.to + 1])
    .filter((day) => day > from && day <= to);
  return [from, ...borders].every((day) => lastWordOn(spells, day)?.type === 'absence');
}

function whyNotAbsent(view: RosterView, taken: Taken<'absence'>): string | undefined {
  const { staff, from, to = from } = taken.event;
  const { problem, firstDay } = view;
  const when = spanName(from, to);
  if (to < firstDay) return `the week of day ${to} is archived, and its record can no longer be changed`;
  const { from: first = 0, until: last = Infinity } = problem.staff.find(({ id }) => id === staff) ?? {};
  return to < first || from > last ? `${staff} is not on the staff on ${when}` : undefined;
}

export function takeAbsence(context: WardContext, taken: Taken<'absence'>): Effect {
  const { staff, from, to = from } = taken.event;
  const before = context.view();
  const ignored = whyNotAbsent(before, taken);
  if (ignored) return { ignored };
  const first = Math.max(from, before.firstDay);
  const facts = [{ type: 'absence', staff, from: first, to } as const];
  if (isKnownUntil(spellsOf(before.state.facts, staff), first, to)) {
    const why = `${staff} is known to be absent on ${spanName(from, to)} already`;
    return keepCovered(context, taken, facts, { why, until: untilOf(before, to) });
  }
  addFacts(context, taken, facts);
  const { struck } = followFacts(context, staff);
  const lost = postsTouchedBy(struck);
  const notes = [...makeLegal(context, before, [staff]), ...coverRestOf(context, lost)];
  const after = context.view();
  const days = daysIn(struck);
  const cause = `${staff} is absent on ${spanName(days[0] ?? from, days.at(-1) ?? to)}`;
  noteTrouble(context, lossBetween(before, after, { cause, days, nurses: [staff] }));
  const did = [
    `${staff} is absent on ${spanName(first, to)}${lost.length === 0 ? ', when she has no shift to miss' : ''}`,
    ...(first > from ? [`The record of ${spanName(from, first - 1)} is archived, and stays as it is`] : []),
    ...lost
      .filter((post) => before.hasStarted(post))
      .map((post) => `The record is corrected: ${staff} has missed ${postName(post)}`),
    ...describeEdits(struck.filter((edit) => !before.altersPast(edit))),
    ...describeReleases(before, after),
    ...notes,
  ];
  return { did, until: untilOf(before, to) };
}

/** The last day of the absence that has her away on this one. A later one, after days at work, is another matter. */
function lastDayAway(spells: readonly FactOf<'absence' | 'return'>[], from: number): number {
  const borders = spells.flatMap((spell) => [spell.from, spell.to + 1]).filter((day) => day > from);
  return Math.min(...borders.filter((day) => lastWordOn(spells, day)?.type !== 'absence')) - 1;
}

/** What followed from her absence on the days from `from` on. */
function sequelFrom(
  { state }: RosterView,
  spells: readonly FactOf<'absence' | 'return'>[],
  from: number,
  to: number,
): Sequel {
  const ids = spells
    .filter((spell) => spell.type === 'absence' && spell.to >= from && spell.from <= to)
    .map(({ change }) => change);
  const sequels = state.changes.flatMap(({ id, sequel }) => (sequel && ids.includes(id) ? sequel : []));
  const [moves, deals] = [sequels.flatMap((each) => each.moves), sequels.flatMap((each) => each.deals)];
  return partOf({ moves, deals }, (day) => day >= from);
}

function whyNotBack(view: RosterView, { staff, from }: Taken<'return'>['event']): string {
  const next = absentDaysOf(view, staff).find((day) => day > from);
  return `${staff} is not absent on day ${from}${next === undefined ? '' : `; her next absence begins on day ${next}`}`;
}

export function takeReturn(context: WardContext, taken: Taken<'return'>): Effect {
  const { staff, from } = taken.event;
  const before = context.view();
  const spells = spellsOf(before.state.facts, staff);
  const isGone = ({ day, missed }: RosterView['problem']['absences'][number]) =>
    missed === null ? day < before.today : before.hasStarted({ day, shift: missed });
  const gone = before.problem.absences.filter(
    (each) => each.staff === staff && each.day >= from && isGone(each),
  );
  const start = Math.max(from, before.firstDay);
  const word = lastWordOn(spells, start);
  if (word?.type !== 'absence') {
    const why = whyNotBack(before, taken.event);
    if (!word || word.to < before.today) return { ignored: why };
    const fact = { type: 'return', staff, from: start, to: word.to } as const;
    return keepCovered(context, taken, [fact], { why, until: untilOf(before, word.to) });
  }
  const to = lastDayAway(spells, start);
  const first = Math.max(start, ...gone.map(({ day }) => day + 1));
  if (first > to)
    return { ignored: `that absence of ${staff} is over; if she did work a shift, assign it to her` };
  addFacts(context, taken, [{ type: 'return', staff, from: first, to }]);
  const sequel = sequelFrom(before, spells, first, to);
  const { missed } = followFacts(context, staff);
  // Where one of the ward's own stands in, and there is no way back for her, both would be on the shift.
  const forced = missed.filter(({ day, to: cell }) => {
    const tally = cell && before.tally({ day, ...cell });
    const isTraced = sequel.moves.some(({ key }) => key.startsWith(`${day}:`));
    return tally && (isTraced || missingOn(tally) + tally.borrowed.length > 0);
  });
  const days = range(first, Math.min(to + 1, before.problem.days));
  const did = [
    `${staff} is back from day ${first}`,
    ...(first > from
      ? [`She stays absent on ${daysListed(range(from, first))}, as that has begun or is over`]
      : []),
    ...goBack(context, before, sequel, {
      forced,
      nurses: [staff],
      days,
      cause: `${staff} is back from day ${first}`,
    }),
  ];
  return { did, until: untilOf(before, to) };
}
