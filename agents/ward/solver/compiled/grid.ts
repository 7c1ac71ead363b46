import { range } from 'd3-array';
import type { Period, Post, Roster, RosterProblem } from '../../model/index.ts';
import { isWeekend, trueMinutesOf } from '../../model/index.ts';
import type { Steering } from './weighting.ts';

/** One nurse's role on each day, or `OFF`. A line is never changed once it is made. */
export type Line = Int32Array;
export const OFF = -1;

/**
 * Numbers the posts. A role is a shift in a skill, `shift * skills + skill`, where skill 0 is none; a post
 * is a role on a day, `day * roles + role`. A duty is a shift or a day off, told apart by whether it is a weekend.
 */
export class Grid {
  readonly days: number;
  readonly shifts: number;
  readonly skills: number;
  readonly roles: number;
  readonly posts: number;
  readonly duties: number;
  readonly firstWeekday: number;
  /** By day. */
  readonly isWeekend: Uint8Array;
  /** The days that count towards totals, and how many of them lie at weekends. */
  readonly counted: Period;
  readonly weekendDays: number;
  /** By day, then shift: its true length. */
  readonly minutes: readonly (readonly number[])[];
  /** By shift: equal for those that are equally long on every day. */
  readonly lengthTraits: readonly string[];
  readonly shiftIndex: ReadonlyMap<string, number>;
  readonly skillIndex: ReadonlyMap<string | undefined, number>;
  readonly problem: RosterProblem;
  readonly #skillIds: readonly (string | undefined)[];

  constructor(problem: RosterProblem, { start, counted = { from: 0, until: problem.days } }: Steering) {
    const skillIds = new Set<string | undefined>([undefined]);
    for (const nurse of problem.staff) for (const skill of nurse.skills) skillIds.add(skill.id);
    for (const { skill } of start?.assignments ?? []) skillIds.add(skill);
    this.problem = problem;
    this.#skillIds = [...skillIds];
    this.skillIndex = new Map(this.#skillIds.map((id, index) => [id, index]));
    this.shiftIndex = new Map(problem.shifts.map((shift, index) => [shift.id, index]));
    this.days = problem.days;
    this.shifts = problem.shifts.length;
    this.skills = skillIds.size;
    this.roles = this.shifts * this.skills;
    this.posts = this.days * this.roles;
    this.duties = 2 * (this.shifts + 1);
    this.firstWeekday = problem.firstWeekday;
    this.isWeekend = new Uint8Array(this.days).map((_, day) => Number(isWeekend(problem, day)));
    this.counted = counted;
    this.weekendDays = this.isWeekend
      .subarray(counted.from, counted.until)
      .reduce((sum, flag) => sum + flag, 0);
    this.minutes = minutesByDay(problem);
    const distinct = [...new Set(this.minutes)];
    this.lengthTraits = problem.shifts.map(({ minutes }, shift) =>
      [minutes, distinct.map((day) => day[shift])].join(),
    );
  }

  counts(day: number): boolean {
    return day >= this.counted.from && day < this.counted.until;
  }

  /** On a day that does not count it is one past the duties, which no quota has. */
  dutyOf(day: number, shift: number): number {
    return this.counts(day) ? 2 * (shift + 1) + this.isWeekend[day]! : this.duties;
  }

  /** The duties of the shifts, `OFF` included, that pass the test. */
  dutiesWhere(test: (shift: number) => boolean, onlyAtWeekends = false): number[] {
    return range(this.duties).filter((duty) => test((duty >> 1) - 1) && (duty % 2 === 1 || !onlyAtWeekends));
  }

  shiftOf(role: number): number {
    return role === OFF ? OFF : (role / this.skills) | 0;
  }

  hasDay(day: number): boolean {
    return Number.isInteger(day) && day >= 0 && day < this.days;
  }

  /** Undefined for a post that nobody can ever work. */
  indexOf(post: Post): number | undefined {
    const shift = this.shiftIndex.get(post.shift);
    const skill = this.skillIndex.get(post.skill);
    if (shift === undefined || skill === undefined || !this.hasDay(post.day)) return undefined;
    return post.day * this.roles + shift * this.skills + skill;
  }

  postAt(index: number): Post {
    const role = index % this.roles;
    const day = (index - role) / this.roles;
    const shift = this.problem.shifts[this.shiftOf(role)]!.id;
    const skill = this.#skillIds[role % this.skills];
    return skill === undefined ? { day, shift } : { day, shift, skill };
  }

  /** One line for each of the staff. Assignments that fit no free cell are dropped. */
  toLines(plan: Roster | undefined): Line[] {
    const { staff } = this.problem;
    const lines = new Map(staff.map(({ id }) => [id, new Int32Array(this.days).fill(OFF)]));
    for (const assignment of plan?.assignments ?? []) {
      const line = lines.get(assignment.staff);
      const post = this.indexOf(assignment);
      if (post !== undefined && line?.[assignment.day] === OFF) line[assignment.day] = post % this.roles;
    }
    return staff.map(({ id }) => lines.get(id)!);
  }

  toRoster(lines: readonly Line[]): Roster {
    const assignments = this.problem.staff.flatMap(({ id: staff }, nurse) =>
      [...lines[nurse]!].flatMap((role, day) =>
        role === OFF ? [] : { staff, ...this.postAt(day * this.roles + role) },
      ),
    );
    return { assignments };
  }
}

/** The days without a clock change share one list. */
function minutesByDay(problem: RosterProblem): number[][] {
  const usual = problem.shifts.map(({ minutes }) => minutes);
  return Array.from({ length: problem.days }, (_, day) => {
    const lengths =
      problem.clockChanges || problem.shifts.some(({ formerly }) => formerly)
        ? problem.shifts.map((shift) => trueMinutesOf(problem, day, shift))
        : usual;
    return lengths === usual || lengths.every((minutes, shift) => minutes === usual[shift]) ? usual : lengths;
  });
}
