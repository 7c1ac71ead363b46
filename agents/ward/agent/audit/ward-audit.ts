import { ChangeTrail } from '@parley/department';
import { isSameJson, type Observation, type Violation } from '@parley/protocol';
import { range } from 'd3-array';
import {
  type Breach,
  dayAt,
  dayStartOf,
  endMinuteOf,
  evaluate,
  isEmployed,
  type Post,
  type RosterProblem,
  startMinuteOf,
} from '../../model/index.ts';
import { wardKeyOf } from '../changes/data-file.ts';
import type { WardEvent } from '../events.ts';
import type { WardReport } from '../report.ts';
import type { PlacedAssignment } from '../state.ts';
import type { Ward, WardData } from '../ward.ts';
import { EventRecord } from './event-record.ts';
import { FileRecord } from './file-record.ts';

type NurseDay = { readonly staff: string; readonly day: number };
type Outcome = ReturnType<ChangeTrail<WardData, WardEvent>['follow']>;

const describe = ({ staff, day, shift, ward }: PlacedAssignment): string =>
  `${staff} on day ${day}, shift ${shift} in ${ward}`;
const ruleOf = ({ rule, staff }: Violation & { staff?: string }): string => `${rule}:${staff}`;
const cellOf = ({ staff, day }: NurseDay): string => `${day}:${staff}`;
const shiftsIn = (report: WardReport | undefined) =>
  new Map(report?.plan.assignments.map((each) => [cellOf(each), each.shift]));

/** Those that working less cannot break. */
const UPPER_LIMITS = /^(max(?!ConsecutiveDaysOff)|succession|minRest|skill|offRequest|employment|absence)/;

/** The cells that an event names. */
function cellsOf(event: WardEvent, days: number): NurseDay[] {
  if (event.type === 'demand' || event.type === 'pin' || event.type === 'unpin') return [];
  if (event.type === 'assign') return [event];
  if (event.type === 'swap') return [event, { staff: event.with, day: event.day }];
  const last = event.type === 'absence' ? (event.to ?? event.from) : days;
  return range(event.from, Math.min(last + 1, days)).map((day) => ({ staff: event.staff, day }));
}

/** What people have done in any ward, which other wards' rosters may follow. */
export class Upheavals {
  /** The last minute at which a person's order, edit or undo could reach into frozen days. */
  overrideMinute: number | undefined;
  /** By day: the last minute at which a person's report bore on it. */
  readonly reports = new Map<number, number>();
}

/** Follows one ward from report to report, and keeps its own record of the changes. */
export class WardAudit {
  readonly id: string;
  readonly events = new EventRecord();
  readonly file: FileRecord;
  report: WardReport | undefined;
  /** False once the rules have been edited under which earlier weeks were archived. */
  isCostKnown = true;
  readonly #trail: ChangeTrail<WardData, WardEvent>;
  /** The shift of each cell that an event has pinned. */
  readonly #pinned = new Map<string, NurseDay & { shift: string | undefined }>();
  /** Data that contradicts itself gives a first plan with these breaches, which the ward reports itself. */
  #contradicted = new Set<string>();
  /** Without a correction, an edit or a late start, nothing in the past can break a rule. */
  #mayExcuse = false;

  constructor(
    { id, problem, skills, startMs, roster }: Ward,
    private readonly upheavals: Upheavals,
  ) {
    this.id = id;
    this.file = new FileRecord(problem);
    this.#trail = new ChangeTrail<WardData, WardEvent>({ problem, skills, startMs, roster }, wardKeyOf);
  }

  get problem(): RosterProblem {
    return this.file.problem;
  }

  get assignments(): readonly PlacedAssignment[] {
    return this.report?.plan.assignments ?? [];
  }

  /** The nurses' own rules, whichever ward they work in. */
  evaluateLines(assignments = this.assignments) {
    const { problem, report, events } = this;
    const listed = new Set(report?.pins.map(cellOf));
    const pins = problem.pins.filter((pin) =>
      listed.has(cellOf(pin)) ? !this.#pinned.has(cellOf(pin)) : !events.isLifted(pin.staff, pin.day),
    );
    const unlisted = this.#absentCells().map((cell) => ({ ...cell, missed: null }));
    const absences = [...(report?.absences ?? []), ...unlisted];
    return evaluate({ ...problem, cover: [], unlistedWeight: 0, pins, absences }, { assignments });
  }

  inspect({ report: given, minute, changes }: Observation): Violation[] {
    if (changes.length === 0 && (!given.planned || given === this.report)) return [];
    const report = given as WardReport;
    const earlier = this.report;
    const outcomes = changes.map((change) => this.#follow(change, report, minute));
    if (!report.planned) return [];
    if (!earlier) {
      this.#contradicted = new Set(report.violations.map(ruleOf));
      this.#mayExcuse ||= report.excused !== undefined;
    }
    this.report = report;
    const faults = {
      'changes-show': [...this.#checkAbsences(), ...this.#checkLast(outcomes, earlier)],
      'pinned-work-stays': [...this.#checkPins(), ...this.#checkPinnedByEvent(outcomes)],
      'hard-rules-kept': this.#checkRules(minute),
      'frozen-work-stays':
        earlier && this.upheavals.overrideMinute !== minute ? this.#checkFrozen(earlier) : [],
      'started-work-stays': earlier ? this.#checkPast(earlier, outcomes, minute) : [],
    };
    return Object.entries(faults).flatMap(([rule, found]) =>
      found.map((fault) => ({ rule, message: `${this.id}: ${fault}` })),
    );
  }

  #follow(change: Observation['changes'][number], report: WardReport, minute: number): Outcome {
    const outcome = this.#trail.follow(change, minute);
    const { upheavals } = this;
    const isPlain =
      'event' in change && ['absence', 'pin', 'demand'].includes((change.event as WardEvent).type);
    if (change.ignored === undefined && !isPlain) upheavals.overrideMinute = minute;
    this.#mayExcuse ||= change.ignored === undefined && !isPlain;
    if (outcome.type === 'revised') {
      const [before, after] = [outcome.before.problem, outcome.after.problem];
      this.file.revise(after, report, minute);
      this.events.revise(before.cover, after.cover, 'undo' in change, (post) =>
        this.#hasStarted(post, minute),
      );
      this.isCostKnown &&=
        !report.archivedDays || isSameJson([before.staff, before.shifts], [after.staff, after.shifts]);
    } else if (outcome.type === 'taken' || outcome.type === 'undone') {
      const { event } = outcome;
      this.events.follow(outcome, outcome.type === 'undone', dayAt(this.problem, minute));
      const cells = event.type === 'demand' ? [event] : cellsOf(event, this.problem.days);
      for (const { day } of cells) upheavals.reports.set(day, minute);
    }
    return outcome;
  }

  #hasStarted(post: Post, minute: number): boolean {
    return startMinuteOf(this.problem, post) < minute;
  }

  #absentCells(): NurseDay[] {
    const { problem, events, report } = this;
    const { absentees } = events;
    return problem.staff
      .filter(({ id }) => absentees.has(id))
      .flatMap((nurse) =>
        range(report?.archivedDays ?? 0, problem.days)
          .filter((day) => isEmployed(nurse, day))
          .map((day) => ({ staff: nurse.id, day })),
      )
      .filter(({ staff, day }) => events.presenceOf(staff, day) === 'absent');
  }

  #checkAbsences(): string[] {
    const absences = this.report?.absences.filter(({ day }) => day >= (this.report?.archivedDays ?? 0)) ?? [];
    const listed = new Set(absences.map(cellOf));
    const lost = this.#absentCells().filter((cell) => !listed.has(cellOf(cell)));
    const unfounded = absences.filter(({ staff, day }) => this.events.presenceOf(staff, day) === 'fit');
    return [
      ...lost.map(({ staff, day }) => `the absence of ${staff} on day ${day} is lost`),
      ...unfounded.map(({ staff, day }) => `${staff} is still absent on day ${day}`),
    ];
  }

  /** Of several changes in one step, a later one may hide an earlier. */
  #checkLast(outcomes: readonly Outcome[], earlier: WardReport | undefined): string[] {
    const { report } = this;
    const last = outcomes.at(-1);
    if (last?.type === 'revised') {
      const { days, staff, shifts } = last.after.problem;
      const isTaken =
        report?.days === days &&
        staff.every(({ id }) => report.staff.includes(id)) &&
        shifts.every((shift) =>
          report.shifts.some(
            ({ id, start, minutes }) => id === shift.id && start === shift.start && minutes === shift.minutes,
          ),
        );
      return isTaken ? [] : ['the edited file is not taken in'];
    }
    if (last?.type !== 'taken' || !report) return [];
    const { event } = last;
    const [was, is] = [shiftsIn(earlier), shiftsIn(report)];
    const isPinned = (cell: NurseDay) => report.pins.some((pin) => cellOf(pin) === cellOf(cell));
    // One that is made again lies beneath those that were reported after it.
    const isFresh = last.minute === this.upheavals.overrideMinute || event.type === 'pin';
    const shows = () => {
      if (event.type === 'pin' || event.type === 'unpin') return isPinned(event) === (event.type === 'pin');
      if (event.type === 'assign') return isPinned(event) && (is.get(cellOf(event)) ?? 'off') === event.shift;
      if (event.type !== 'swap' || outcomes.length > 1) return true;
      const [one = '', other = ''] = cellsOf(event, 0).map(cellOf);
      return is.get(one) === was.get(other) && is.get(other) === was.get(one);
    };
    return !isFresh || shows() ? [] : [`the ${event.type} ${last.id} does not show`];
  }

  #checkRules(minute: number): string[] {
    const breaches = this.evaluateLines().violations.filter(
      (breach) => !this.#contradicted.has(ruleOf(breach)),
    );
    if (breaches.length === 0 || !this.#mayExcuse) return breaches.map(({ message }) => message);
    const { report, problem } = this;
    const worked = this.evaluateLines(this.assignments.filter((each) => this.#hasStarted(each, minute)));
    const excused = new Set(report?.excused?.map(ruleOf));
    const isPast = (breach: Breach) => {
      if ((breach.day ?? Infinity) < (report?.archivedDays ?? 0)) return true;
      if (!UPPER_LIMITS.test(breach.rule)) return excused.has(ruleOf(breach));
      const { contract } = problem.staff.find(({ id }) => id === breach.staff) ?? {};
      // A coming shift may add to it only if another hard rule demands that shift.
      const isForced = Object.entries(contract ?? {}).some(
        ([rule, limit]) => !UPPER_LIMITS.test(rule) && JSON.stringify(limit ?? '').includes('"hard"'),
      );
      const isPinned = report?.pins.some(({ staff }) => staff === breach.staff);
      return (
        worked.violations.some(({ message }) => message === breach.message) ||
        (excused.has(ruleOf(breach)) && (isForced || isPinned))
      );
    };
    return breaches.filter((breach) => !isPast(breach)).map(({ message }) => message);
  }

  #checkPins(): string[] {
    const isPinned = ({ staff, day }: PlacedAssignment) =>
      this.problem.pins.some((pin) => pin.staff === staff && pin.day === day) &&
      !this.events.isLifted(staff, day);
    return this.assignments
      .filter(
        (each) => each.ward !== this.id && isPinned(each) && !this.#hasStarted(each, this.file.editedAt),
      )
      .map((each) => `a pinned shift was lent: ${describe(each)}`);
  }

  /** Only a change may set, move or lift a pin. */
  #checkPinnedByEvent(outcomes: readonly Outcome[]): string[] {
    const { report, events, problem } = this;
    const shifts = shiftsIn(report);
    const isQuiet = outcomes.every(
      (each) =>
        each.type === 'nothing' ||
        (each.type === 'taken' && ['absence', 'demand', 'pin'].includes(each.event.type)),
    );
    const absent = new Set(report?.absences.map(cellOf));
    const moved = [...this.#pinned].filter(
      ([cell, { shift }]) => isQuiet && shifts.get(cell) !== shift && !absent.has(cell),
    );
    if (outcomes.length > 0) {
      const isStated = (cell: NurseDay) =>
        problem.pins.some(
          (pin) => cellOf(pin) === cellOf(cell) && (pin.shift ?? undefined) === shifts.get(cellOf(cell)),
        );
      const isInFile = (cell: NurseDay) => problem.pins.some((pin) => cellOf(pin) === cellOf(cell));
      const pins =
        report?.pins.filter(
          (cell) => !isInFile(cell) || (events.isLifted(cell.staff, cell.day) && !isStated(cell)),
        ) ?? [];
      this.#pinned.clear();
      for (const pin of pins) this.#pinned.set(cellOf(pin), { ...pin, shift: shifts.get(cellOf(pin)) });
    }
    return moved.map(([, { staff, day }]) => `${staff} was moved on day ${day}`);
  }

  #checkFrozen({ frozenUntil, plan }: WardReport): string[] {
    const { problem, report } = this;
    const keyOf = (each: PlacedAssignment) => `${describe(each)} ${each.skill}`;
    const isFrozen = ({ day }: PlacedAssignment) => dayStartOf(problem, day) < frozenUntil;
    const kept = new Set(this.assignments.filter(isFrozen).map(keyOf));
    const absent = new Set(report?.absences.map(cellOf));
    const faults = plan.assignments
      .filter((each) => isFrozen(each) && !kept.has(keyOf(each)) && !absent.has(cellOf(each)))
      .filter((each) => !this.#isUnderWay(each.day))
      .map((each) => `a frozen shift was moved: ${describe(each)}`);
    if ((report?.frozenUntil ?? 0) < frozenUntil) faults.push('frozen days were opened again');
    return faults;
  }

  #isUnderWay(day: number): boolean {
    return (this.upheavals.reports.get(day) ?? -Infinity) > dayStartOf(this.problem, day);
  }

  /** Only a person's correction alters the past, and the cover that is then found for a shift that is under way. */
  #checkPast(earlier: WardReport, outcomes: readonly Outcome[], minute: number): string[] {
    const { problem } = this;
    const started = ({ plan }: WardReport) =>
      new Map(
        plan.assignments
          .filter(
            (each) =>
              startMinuteOf({ ...problem, shifts: [...problem.shifts, ...earlier.shifts] }, each) < minute,
          )
          .map((each) => [describe(each), each]),
      );
    const [before, after] = [started(earlier), started(this.report ?? earlier)];
    const named = new Set(
      outcomes.flatMap((each) => ('event' in each ? cellsOf(each.event, problem.days).map(cellOf) : [])),
    );
    const [was, is] = [shiftsIn(earlier), shiftsIn(this.report)];
    const mayChange = (each: PlacedAssignment) => {
      const isReported = this.upheavals.reports.get(each.day) === minute;
      const isOnlyLoan = was.get(cellOf(each)) === is.get(cellOf(each));
      return named.has(cellOf(each)) || (isReported && (isOnlyLoan || endMinuteOf(problem, each) > minute));
    };
    return [...before, ...after]
      .filter(([key, each]) => !(before.has(key) && after.has(key)) && !mayChange(each))
      .map(([key]) => `the past was rewritten: ${key}`);
  }
}
