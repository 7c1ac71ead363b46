import type { Observation, Violation } from '@parley/protocol';
import {
  type Absence,
  dayStartOf,
  evaluate,
  type Post,
  type RosterProblem,
  startMinuteOf,
} from '../../model/index.ts';
import type { WardEvent } from '../events.ts';
import type { WardReport } from '../report.ts';
import type { PlacedAssignment } from '../state.ts';

type NurseDay = { readonly staff: string; readonly day: number };

const describe = ({ staff, day, shift, ward }: PlacedAssignment): string =>
  `${staff} on day ${day}, shift ${shift} in ${ward}`;

const ruleOf = ({ rule, staff }: Violation & { staff?: string }): string => `${rule}:${staff}`;

/** Follows one ward from report to report, and keeps its own record of the events. */
export class WardAudit {
  readonly absences: Absence[] = [];
  readonly demands: Extract<WardEvent, { type: 'demand' }>[] = [];
  report: WardReport | undefined;
  readonly #pinned: { staff: string; day: number; shift: string | undefined }[] = [];
  /** Data that contradicts itself gives a first plan with these breaches, which the ward reports itself. */
  #excused = new Set<string>();

  constructor(
    readonly id: string,
    readonly problem: RosterProblem,
  ) {}

  get assignments(): readonly PlacedAssignment[] {
    return this.report?.plan.assignments ?? [];
  }

  /** The nurses' own rules, whichever ward they work in. */
  evaluateLines() {
    const { problem, absences, assignments } = this;
    return evaluate({ ...problem, cover: [], unlistedWeight: 0, absences }, { assignments });
  }

  inspect({ report, minute, changes }: Observation): Violation[] {
    const events = changes.flatMap((each) => ('event' in each ? [each.event] : []));
    if (!report.planned || (report === this.report && events.length === 0)) return [];
    for (const event of events) this.#take(event as WardEvent, minute);
    const before = this.#startedBy(minute);
    const earlier = this.report;
    if (!this.report) this.#excused = new Set(report.violations.map(ruleOf));
    this.report = report as WardReport;
    const faults = {
      'hard-rules-kept': this.#checkRules(),
      'pinned-work-stays': [...this.#checkPins(), ...this.#checkPinnedByEvent()],
      'frozen-work-stays': earlier ? this.#checkFrozen(earlier) : [],
      'started-work-stays': this.#checkPast(before, this.#startedBy(minute)),
    };
    return Object.entries(faults).flatMap(([rule, found]) =>
      found.map((fault) => ({ rule, message: `${this.id}: ${fault}` })),
    );
  }

  #hasStarted({ day, shift }: Post, minute: number): boolean {
    return startMinuteOf(this.problem, { day, shift }) < minute;
  }

  #startedBy(minute: number): Set<string> {
    return new Set(this.assignments.filter((each) => this.#hasStarted(each, minute)).map(describe));
  }

  #take(event: WardEvent, minute: number): void {
    if (event.type === 'demand') {
      this.demands.push(event);
      return;
    }
    if (event.type === 'pin') {
      this.#pinned.push({ ...event, shift: this.#assignmentOf(event)?.shift });
      return;
    }
    const { staff, from, to = from } = event;
    for (let day = from; day <= to && day < this.problem.days; day++) {
      const planned = this.#assignmentOf({ staff, day });
      if (this.#isAbsent({ staff, day }) || (planned && this.#hasStarted(planned, minute))) continue;
      this.absences.push({ staff, day, missed: planned?.shift ?? null });
    }
  }

  #checkRules(): string[] {
    return this.evaluateLines()
      .violations.filter((breach) => !this.#excused.has(ruleOf(breach)))
      .map(({ message }) => message);
  }

  #checkPins(): string[] {
    const isPinned = (each: PlacedAssignment) =>
      this.problem.pins.some((pin) => pin.staff === each.staff && pin.day === each.day);
    return this.assignments
      .filter((each) => each.ward !== this.id && isPinned(each))
      .map((each) => `a pinned shift was lent: ${describe(each)}`);
  }

  #assignmentOf({ staff, day }: NurseDay): PlacedAssignment | undefined {
    return this.assignments.find((each) => each.staff === staff && each.day === day);
  }

  #isAbsent({ staff, day }: NurseDay): boolean {
    return this.absences.some((each) => each.staff === staff && each.day === day);
  }

  #checkPinnedByEvent(): string[] {
    return this.#pinned
      .filter((pin) => this.#assignmentOf(pin)?.shift !== pin.shift && !this.#isAbsent(pin))
      .map(({ staff, day }) => `${staff} was moved on day ${day}`);
  }

  #checkFrozen({ frozenUntil, plan }: WardReport): string[] {
    const keyOf = (each: PlacedAssignment) => `${describe(each)} ${each.skill}`;
    const isFrozen = ({ day }: PlacedAssignment) => dayStartOf(this.problem, day) < frozenUntil;
    const kept = new Set(this.assignments.filter(isFrozen).map(keyOf));
    const faults = plan.assignments
      .filter((each) => isFrozen(each) && !kept.has(keyOf(each)) && !this.#isAbsent(each))
      .map((each) => `a frozen shift was moved: ${describe(each)}`);
    if ((this.report?.frozenUntil ?? 0) < frozenUntil) faults.push('frozen days were opened again');
    return faults;
  }

  #checkPast(before: ReadonlySet<string>, after: ReadonlySet<string>): string[] {
    const changed = [...before, ...after].filter((each) => !before.has(each) || !after.has(each));
    return changed.map((each) => `the past was rewritten: ${each}`);
  }
}
