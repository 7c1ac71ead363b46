import { Faults, InputError, LIMITS, quote } from '@parley/documents';
import {
  type Cover,
  type Limit,
  MINUTES_PER_DAY,
  type Nurse,
  type Request,
  type RosterProblem,
  type Shift,
  type ShiftLimit,
  type Succession,
} from '../../model/index.ts';
import type { Row } from './row.ts';
import { type Section, splitSections } from './sections.ts';

/** What the rows of later sections may refer to. */
interface Declared {
  readonly days: number;
  readonly shifts: Set<string>;
  readonly staff: Set<string>;
}

/** Reads the text format of Curtois and Qu's shift scheduling benchmark. */
export function parseCurtois(file: string, text: string): RosterProblem {
  const faults = new Faults();
  const sections = splitSections(file, text, faults);
  const rows = (section: Section) => sections.get(section) ?? [];
  const counted = (section: Section, least: number, most: number) => {
    const count = rows(section).length;
    if (count >= least && count <= most) return rows(section);
    const cause = `expected ${least === most ? 'one row' : `${least} to ${most} rows`}, found ${count}`;
    throw new InputError({ file, line: rows(section)[most]?.line, field: section, cause });
  };

  const [horizon] = counted('SECTION_HORIZON', 1, 1);
  const days = horizon?.integer('days', horizon.fields[0], LIMITS.days, 1) ?? 0;
  faults.throwIfAny();

  const declared: Declared = { days, shifts: new Set(), staff: new Set() };
  const shifts = counted('SECTION_SHIFTS', 1, LIMITS.shifts).map((row) => readShift(row, declared));
  const successions = rows('SECTION_SHIFTS').flatMap((row) => readSuccessions(row, declared));
  const staff = counted('SECTION_STAFF', 0, LIMITS.staff).map((row) => readNurse(row, declared, successions));
  const requests = [
    ...rows('SECTION_DAYS_OFF').flatMap((row) => readDaysOff(row, declared)),
    ...rows('SECTION_SHIFT_ON_REQUESTS').map((row) => readRequest(row, declared, true)),
    ...rows('SECTION_SHIFT_OFF_REQUESTS').map((row) => readRequest(row, declared, false)),
  ];
  const cover = readCover(rows('SECTION_COVER'), declared);
  faults.throwIfAny();
  return { days, firstWeekday: 0, shifts, staff, cover, unlistedWeight: 0, requests, pins: [], absences: [] };
}

function splitList(text = ''): string[] {
  return text
    .split('|')
    .map((item) => item.trim())
    .filter(Boolean);
}

function readShift(row: Row, declared: Declared): Shift {
  return {
    id: row.declare(declared.shifts),
    minutes: row.integer('minutes', row.fields[1], MINUTES_PER_DAY, 1),
  };
}

function readSuccessions(row: Row, declared: Declared): Succession[] {
  const [first = '', , barred] = row.fields;
  return [...new Set(splitList(barred))].map((next) => ({
    first,
    next: row.reference('shift', next, declared.shifts),
    weight: 'hard',
  }));
}

function readNurse(row: Row, declared: Declared, successions: readonly Succession[]): Nurse {
  const limit = (field: string, column: number, most: number = LIMITS.count): Limit => ({
    value: row.integer(field, row.fields[column], most),
    weight: 'hard',
  });
  return {
    id: row.declare(declared.staff),
    skills: [],
    history: [],
    contract: {
      maxShifts: readShiftLimits(row, declared),
      maxMinutes: limit('max minutes', 2, LIMITS.minutes),
      minMinutes: limit('min minutes', 3, LIMITS.minutes),
      maxConsecutiveShifts: limit('max consecutive shifts', 4),
      minConsecutiveShifts: limit('min consecutive shifts', 5),
      minConsecutiveDaysOff: limit('min consecutive days off', 6),
      maxWeekends: limit('max weekends', 7),
      successions,
    },
  };
}

function readShiftLimits(row: Row, declared: Declared): ShiftLimit[] {
  const limits = new Map<string, ShiftLimit>();
  for (const item of splitList(row.fields[1])) {
    const [name, most, ...rest] = item.split('=').map((part) => part.trim());
    if (most === undefined || rest.length > 0) {
      row.refuse('max shifts', `expected shift=number, not ${quote(item)}`);
      continue;
    }
    const shift = row.reference('shift', name, declared.shifts);
    if (limits.has(shift)) row.refuse('max shifts', `repeated shift ${quote(shift)}`);
    limits.set(shift, { shift, value: row.integer('max shifts', most, LIMITS.count), weight: 'hard' });
  }
  return [...limits.values()];
}

function readDaysOff(row: Row, declared: Declared): Request[] {
  const [name, ...listed] = row.fields;
  const staff = row.reference('staff', name, declared.staff);
  const days = new Set(listed.map((day) => row.integer('day', day, declared.days - 1)));
  return [...days].map((day) => ({ staff, day, wanted: false, weight: 'hard' }));
}

function readRequest(row: Row, declared: Declared, wanted: boolean): Request {
  const [staff, day, shift, weight] = row.fields;
  return {
    staff: row.reference('staff', staff, declared.staff),
    day: row.integer('day', day, declared.days - 1),
    shift: row.reference('shift', shift, declared.shifts),
    wanted,
    weight: row.integer('weight', weight, LIMITS.weight),
  };
}

function readCover(rows: readonly Row[], declared: Declared): Cover[] {
  const firstLines = new Map<string, number>();
  const cover = rows.map((row): Cover => {
    const [dayText, shiftText, required, under, over] = row.fields;
    const day = row.integer('day', dayText, declared.days - 1);
    const shift = row.reference('shift', shiftText, declared.shifts);
    const post = `day ${Number(dayText)}, shift ${quote(shift)}`;
    const firstLine = firstLines.get(post);
    if (firstLine === undefined) firstLines.set(post, row.line);
    else row.refuse('row', `repeated cover for ${post}; the first is on line ${firstLine}`);
    return {
      day,
      shift,
      required: row.integer('requirement', required, LIMITS.required),
      underWeight: row.integer('under weight', under, LIMITS.weight),
      overWeight: row.integer('over weight', over, LIMITS.weight),
    };
  });
  if (stopsShort(cover, declared)) {
    const advice = 'is the file cut off? If not, list the remaining shifts with requirement 0';
    rows.at(-1)?.refuse('row', `cover stops here, before the end of day ${declared.days - 1}; ${advice}`);
  }
  return cover;
}

/** The format has no end mark. A cut shows as cover that lists every shift in order and then stops. */
function stopsShort(cover: readonly Cover[], declared: Declared): boolean {
  const shifts = [...declared.shifts];
  const isInPlace = ({ day, shift }: Cover, index: number) =>
    day === Math.floor(index / shifts.length) && shift === shifts[index % shifts.length];
  return cover.length < declared.days * shifts.length && cover.every(isInPlace);
}
