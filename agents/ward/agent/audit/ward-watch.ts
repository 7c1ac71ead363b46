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

const describe = ({ staff, day, shift, ward }: PlacedAssignment): string =>
  `${staff} on day ${day}, shift ${shift} in ${ward}`;

const ruleOf = ({ rule, staff }: Violation & { staff?: string }): string => `${rule}:${staff}`;

/** Follows one ward from report to report, and keeps its own record of the events. */
export class WardWatch {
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

  inspect({ report, minute, events }: Observation): Violation[] {
    if (!report.planned || (report === this.report && events.length === 0)) return [];
    for (const event of events) this.#take(event as WardEvent, minute);
    const before = this.#startedBy(minute);
    const earlier = this.report;
    if (!this.report) this.#excused = new Set(report.violations.map(ruleOf));
    this.report = report as WardReport;
    return [
      ...this.#checkRules(),
      ...this.#checkPins(),
      ...this.#checkPinnedByEvent(),
      ...(earlier ? this.#checkFrozen(earlier) : []),
      ...this.#checkPast(before, this.#startedBy(minute)),
    ];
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
      this.#pinned.push({ ...event, shift: this.#shiftOf(event) });
      return;
    }
    const { staff, from, to = from } = event;
    for (let day = from; day <= to && day < this.problem.days; day++) {
      const planned = this.assignments.find((each) => each.staff === staff && each.day === day);
      const isKnown = this.absences.some((each) => each.staff === staff && each.day === day);
      if (isKnown || (planned && this.#hasStarted(planned, minute))) continue;
      this.absences.push({ staff, day, missed: planned?.shift ?? null });
    }
  }

  #checkRules(): Violation[] {
    return this.evaluateLines()
      .violations.filter((breach) => !this.#excused.has(ruleOf(breach)))
      .map(({ message }) => ({ rule: 'hard-rules-kept', message: `${this.id}: ${message}` }));
  }

  #checkPins(): Violation[] {
    const isPinned = (each: PlacedAssignment) =>
      this.problem.pins.some((pin) => pin.staff === each.staff && pin.day === each.day);
    return this.assignments
      .filter((each) => each.ward !== this.id && isPinned(each))
      .map((each) => ({
        rule: 'pinned-work-stays',
        message: `${this.id}: a pinned shift was lent: ${describe(each)}`,
      }));
  }

  #shiftOf({ staff, day }: { staff: string; day: number }): string | undefined {
    return this.assignments.find((each) => each.staff === staff && each.day === day)?.shift;
  }

  #checkPinnedByEvent(): Violation[] {
    return this.#pinned
      .filter(
        (pin) =>
          this.#shiftOf(pin) !== pin.shift &&
          !this.absences.some(({ staff, day }) => staff === pin.staff && day === pin.day),
      )
      .map(({ staff, day }) => ({
        rule: 'pinned-work-stays',
        message: `${this.id}: ${staff} was moved on day ${day}`,
      }));
  }

  #checkFrozen({ frozenUntil, plan }: WardReport): Violation[] {
    const keyOf = (each: PlacedAssignment) => `${describe(each)} ${each.skill}`;
    const isFrozen = ({ day }: PlacedAssignment) => dayStartOf(this.problem, day) < frozenUntil;
    const kept = new Set(this.assignments.filter(isFrozen).map(keyOf));
    const faults = plan.assignments
      .filter((each) => isFrozen(each) && !kept.has(keyOf(each)))
      .filter((each) => !this.absences.some(({ staff, day }) => staff === each.staff && day === each.day))
      .map((each) => `a frozen shift was moved: ${describe(each)}`);
    if ((this.report?.frozenUntil ?? 0) < frozenUntil) faults.push('frozen days were opened again');
    return faults.map((fault) => ({ rule: 'frozen-work-stays', message: `${this.id}: ${fault}` }));
  }

  #checkPast(before: ReadonlySet<string>, after: ReadonlySet<string>): Violation[] {
    const changed = [...before, ...after].filter((each) => !before.has(each) || !after.has(each));
    return changed.map((each) => ({
      rule: 'started-work-stays',
      message: `${this.id}: the past was rewritten: ${each}`,
    }));
  }
}
