import { ChangeTrail } from '@parley/department';
import { isSameJson, type Observation, type Violation } from '@parley/protocol';
import { range } from 'd3-array';
import {
  dayAt,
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
import { cellOf, cellsOf, type NurseDay, type Outcome, ruleOf, shiftsIn } from './cells.ts';
import { EventRecord } from './event-record.ts';
import { FileRecord } from './file-record.ts';

/** What people have done in any ward, which other wards' rosters may follow. */
export class Upheavals {
  /** The last minute at which a person's order, edit or undo could reach into frozen days. */
  overrideMinute: number | undefined;
  readonly #reports = new Set<string>();

  noteReport(day: number, minute: number): void {
    this.#reports.add(`${day}:${minute}`);
  }

  /** A person's report bore on that day, at that minute. */
  isReported(day: number, minute: number): boolean {
    return this.#reports.has(`${day}:${minute}`);
  }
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
  /** Changes to shifts that had begun, which only a report in some ward can justify. */
  readonly followers: { fault: string; day: number; minute: number }[] = [];
  /** Data that contradicts itself gives a first plan with these breaches, which the ward reports itself. */
  contradicted = new Set<string>();
  /** Without a correction, an edit or a late start, nothing in the past can break a rule. */
  mayExcuse = false;

  constructor(
    { id, problem, skills, startMs, roster }: Ward,
    readonly upheavals: Upheavals,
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
    const unlisted = this.absentCells().map((cell) => ({ ...cell, missed: null }));
    const absences = [...(report?.absences ?? []), ...unlisted];
    return evaluate({ ...problem, cover: [], unlistedWeight: 0, pins, absences }, { assignments });
  }

  /** Brings the record up to date. Null if there is nothing new to check. */
  take({ report: given, minute, changes }: Observation) {
    if (changes.length === 0 && (!given.planned || given === this.report)) return null;
    const report = given as WardReport;
    const earlier = this.report;
    const outcomes = changes.map((change) => this.#follow(change, report, minute));
    if (!report.planned) return null;
    if (!earlier) {
      this.contradicted = new Set(report.violations.map(ruleOf));
      this.mayExcuse ||= report.excused !== undefined;
    }
    this.report = report;
    return { earlier, outcomes, moved: this.#movedPins(outcomes) };
  }

  #follow(change: Observation['changes'][number], report: WardReport, minute: number): Outcome {
    const outcome = this.#trail.follow(change, minute);
    const { upheavals } = this;
    const isPlain =
      'event' in change && ['absence', 'pin', 'demand'].includes((change.event as WardEvent).type);
    if (change.ignored === undefined && !isPlain) upheavals.overrideMinute = minute;
    this.mayExcuse ||= change.ignored === undefined && !isPlain;
    if (outcome.type === 'revised') {
      const [before, after] = [outcome.before.problem, outcome.after.problem];
      this.file.revise(after, report, minute);
      this.events.revise(before.cover, after.cover, 'undo' in change, (post) =>
        this.hasStarted(post, minute),
      );
      this.isCostKnown &&=
        !report.archivedDays || isSameJson([before.staff, before.shifts], [after.staff, after.shifts]);
    } else if (outcome.type === 'taken' || outcome.type === 'undone') {
      const { event } = outcome;
      this.events.follow(outcome, outcome.type === 'undone', dayAt(this.problem, minute));
      const cells = event.type === 'demand' ? [event] : cellsOf(event, this.problem.days);
      for (const { day } of cells) upheavals.noteReport(day, minute);
    }
    return outcome;
  }

  hasStarted(post: Post, minute: number): boolean {
    return startMinuteOf(this.problem, post) < minute;
  }

  absentCells(): NurseDay[] {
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

  /** Only a change may set, move or lift a pin. */
  #movedPins(outcomes: readonly Outcome[]): string[] {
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

  /** Under a central planner a ward's report may come before that of the ward whose change it follows from. */
  conclude(): Violation[] {
    return this.followers
      .filter(({ day, minute }) => !this.upheavals.isReported(day, minute))
      .map(({ fault }) => ({ rule: 'started-work-stays', message: `${this.id}: ${fault}` }));
  }
}
