import {
  type Cover,
  dayAt,
  type Nurse,
  type Post,
  type RosterProblem,
  type Shift,
  startMinuteOf,
} from '../../model/index.ts';
import { asJoiner, asLeaver, inDrawnPeriods, type Joiner } from '../present/terms.ts';
import type { WardReport } from '../report.ts';

export const postKey = ({ day, shift, skill }: Post): string => JSON.stringify([day, shift, skill]);

/** An auditor's own record of a ward's data file: the last version, but for what had begun before each edit. */
export class FileRecord {
  #file: RosterProblem;
  #lists: Pick<RosterProblem, 'cover' | 'requests' | 'pins'>;
  #staff: readonly Nurse[];
  #shifts: readonly Shift[];
  #periodStarts: readonly number[] | undefined;
  readonly #joiners = new Map<string, Joiner>();
  editedAt = 0;

  constructor(file: RosterProblem) {
    this.#file = file;
    this.#lists = file;
    ({ staff: this.#staff, shifts: this.#shifts, periodStarts: this.#periodStarts } = file);
  }

  get problem(): RosterProblem {
    const { cover, requests, pins } = this.#lists;
    const parts = { staff: this.#staff, shifts: this.#shifts, periodStarts: this.#periodStarts };
    return {
      ...this.#file,
      ...parts,
      cover: cover.filter(({ day }) => day < this.#file.days),
      requests,
      pins,
    };
  }

  /** The report tells what the ward has decided: its periods, each leaver's last day, and from when new times hold. */
  revise(file: RosterProblem, report: WardReport, minute: number): void {
    this.editedAt = minute;
    this.#takeShifts(report);
    this.#takeStaff(file, report);
    const clock = { ...file, shifts: this.#shifts };
    const hasBegun = (row: Cover) => startMinuteOf(clock, row) < minute;
    const isOver = ({ day }: { readonly day: number }) => day < dayAt(file, minute);
    const merged = <Row>(old: readonly Row[], fresh: readonly Row[], stays: (row: Row) => boolean) => [
      ...old.filter(stays),
      ...fresh.filter((row) => !stays(row)),
    ];
    const { cover, requests, pins } = this.#lists;
    this.#lists = {
      cover: merged(
        cover,
        file.cover,
        (row) =>
          row.day < this.#file.days && this.#shifts.some(({ id }) => id === row.shift) && hasBegun(row),
      ),
      requests: merged(requests, file.requests, isOver),
      pins: merged(pins, file.pins, isOver),
    };
    this.#file = file;
  }

  /** A report forgets a shift's earlier times once their days are archived. */
  #takeShifts(report: WardReport): void {
    const shifts = new Map(report.shifts.map((shift) => [shift.id, shift]));
    this.#shifts = [...shifts.values()].map((shift) => {
      const first = Math.min(shift.formerly?.[0]?.until ?? Infinity, (report.archivedDays ?? 0) + 1);
      const older =
        this.#shifts.find(({ id }) => id === shift.id)?.formerly?.filter(({ until }) => until < first) ?? [];
      return { ...shift, formerly: [...older, ...(shift.formerly ?? [])] };
    });
  }

  #takeStaff(
    file: RosterProblem,
    { periodStarts, periodDays, joiners = [], leavers = [] }: WardReport,
  ): void {
    for (const joiner of joiners) this.#joiners.set(joiner.staff, joiner);
    const drawn = periodStarts && periodDays && { starts: periodStarts, length: periodDays };
    const listed = file.staff.map((each) => {
      const nurse = drawn ? inDrawnPeriods(each, file.days, drawn) : each;
      const joiner = nurse.from === undefined && this.#joiners.get(nurse.id);
      return joiner ? asJoiner({ days: file.days, periodStarts }, nurse, joiner) : nurse;
    });
    const gone = this.#staff.flatMap((nurse) => {
      if (file.staff.some(({ id }) => id === nurse.id)) return [];
      const leaver = leavers.findLast(({ staff }) => staff === nurse.id);
      if (!leaver) this.#joiners.delete(nurse.id);
      return leaver ? asLeaver(nurse, leaver.until) : [];
    });
    this.#staff = [...listed, ...gone];
    this.#periodStarts = periodStarts;
  }
}
