import { range } from 'd3-array';
import type {
  Contract,
  Cover,
  Nurse,
  Post,
  Roster,
  RosterProblem,
  Shift,
  ShiftLimit,
} from '../../model/index.ts';
import { contractForPart, contractIn, joinContracts, type Periodic, periodsOf } from '../../model/index.ts';
import { postKey } from '../lines.ts';
import { isSameShift, isWorkedOn } from '../loan-contract.ts';
import { planOf } from '../report.ts';
import type { RosterView } from '../roster-view.ts';
import { usualGapWeight, type Ward } from '../ward.ts';

/** In the merged problem a skill also says where it is used, so a loan is work in another ward's skill. */
const placeId = (ward: string, skill: string | undefined): string => JSON.stringify([ward, skill]);

export const nurseId = (ward: string, staff: string): string => JSON.stringify([ward, staff]);

export function splitId(id: string): [ward: string, name: string | undefined] {
  const [ward, name] = JSON.parse(id) as [string, string | null];
  return [ward, name ?? undefined];
}

interface SharedShift {
  readonly shift: Shift;
  readonly byWard: Map<string, Shift>;
}

/** The hospital's shifts: those that match across wards count as one. */
export class ShiftTable {
  readonly #shared: SharedShift[] = [];

  constructor(wards: readonly Ward[]) {
    // A shared shift has the times of the first ward that has it, and rest cannot be measured without them.
    const measuresRest = ({ problem }: Ward) =>
      Number(problem.staff.some(({ contract }) => contract.minRestMinutes));
    const ordered = wards.toSorted((one, other) => measuresRest(other) - measuresRest(one));
    for (const ward of ordered) for (const shift of ward.problem.shifts) this.#add(ward.id, shift);
  }

  #add(ward: string, shift: Shift): void {
    const fits = ({ byWard }: SharedShift) =>
      !byWard.has(ward) && [...byWard.values()].every((other) => isSameShift(shift, other));
    const fresh: SharedShift = { shift: { ...shift, id: String(this.#shared.length) }, byWard: new Map() };
    const shared = this.#shared.find(fits) ?? fresh;
    if (shared === fresh) this.#shared.push(fresh);
    shared.byWard.set(ward, shift);
  }

  get shifts(): Shift[] {
    return this.#shared.map(({ shift }) => shift);
  }

  merged(ward: string, id: string): string {
    return String(this.#shared.findIndex(({ byWard }) => byWard.get(ward)?.id === id));
  }

  own(ward: string, merged: string): string | undefined {
    return this.#shared[Number(merged)]?.byWard.get(ward)?.id;
  }

  post(ward: string, { day, shift, skill }: Post): Required<Post> {
    return { day, shift: this.merged(ward, shift), skill: placeId(ward, skill) };
  }
}

function mergedContract(table: ShiftTable, ward: string, contract: Contract): Contract {
  const shift = (id: string) => table.merged(ward, id);
  const foreign = table.shifts.filter(({ id }) => table.own(ward, id) === undefined);
  const renamed = (limits: readonly ShiftLimit[] = []) =>
    limits.map((limit) => ({ ...limit, shift: shift(limit.shift) }));
  const { nightShare, successions, patterns = [] } = contract;
  return {
    ...contract,
    maxSameShift: renamed(contract.maxSameShift),
    minSameShift: renamed(contract.minSameShift),
    nightShare: nightShare && { ...nightShare, shifts: nightShare.shifts.map(shift) },
    patterns: patterns.map((pattern) => ({
      ...pattern,
      days: pattern.days.map((day) => (typeof day === 'string' ? day : day.map(shift))),
    })),
    maxShifts: [
      ...renamed(contract.maxShifts),
      ...foreign.map(({ id }) => ({ shift: id, value: 0, weight: 'hard' as const })),
    ],
    successions: successions.map((rule) => ({ ...rule, first: shift(rule.first), next: shift(rule.next) })),
  };
}

/** Where the others plan further ahead, her ward's roster ends, and with it all that she owes. */
function withinRoster({ days }: RosterProblem, whole: Periodic, nurse: Nurse): Nurse {
  if (days === whole.days) return nurse;
  const contracts = periodsOf(whole).map(({ from }, place) =>
    contractForPart(contractIn(nurse.contract, place), Number(from < days)),
  );
  return {
    ...nurse,
    until: Math.min(nurse.until ?? days, days - 1),
    contract: joinContracts(nurse.contract, contracts),
  };
}

function mergedNurse(table: ShiftTable, ward: Ward, nurse: Nurse): Nurse {
  const skills = [ward.id, ...ward.peers].flatMap((place) =>
    [undefined, ...nurse.skills].map((skill) => ({
      id: placeId(place, skill?.id),
      cost: (skill?.cost ?? 0) + (place === ward.id ? 0 : ward.loans.cost),
    })),
  );
  return {
    ...nurse,
    id: nurseId(ward.id, nurse.id),
    skills,
    contract: mergedContract(table, ward.id, nurse.contract),
    history: nurse.history.map((shift) => (shift === null ? null : table.merged(ward.id, shift))),
  };
}

/** Every shift gets a row that is open to all, since the merged problem allows no unlisted post. */
function mergedCover(table: ShiftTable, { id, problem }: Ward): Cover[] {
  const weights = { underWeight: usualGapWeight(problem), overWeight: problem.unlistedWeight };
  const open = range(problem.days).flatMap((day) =>
    problem.shifts
      .filter((shift) => isWorkedOn(shift, day))
      .map((shift) => ({ day, shift: shift.id, required: 0, ...weights })),
  );
  const rows = new Map([...open, ...problem.cover].map((row) => [postKey(row), row]));
  return [...rows.values()].map((row) => ({ ...row, ...table.post(id, row) }));
}

/** A pinned shift is not lent. */
function homeSkills({ id, problem }: Ward): string[] {
  const held = new Set(problem.staff.flatMap(({ skills }) => skills.map((skill) => skill.id)));
  return [undefined, ...held].map((skill) => placeId(id, skill));
}

/** One roster problem for the whole hospital, with the days and periods of `lead`. */
export function mergeWards(table: ShiftTable, wards: readonly Ward[], lead: RosterProblem): RosterProblem {
  const { days, firstWeekday, periodStarts, clockChanges } = lead;
  const shiftIn = (ward: Ward, shift: string | null) =>
    shift === null ? null : table.merged(ward.id, shift);
  const named = <Row extends { staff: string }>(ward: Ward, row: Row) => ({
    ...row,
    staff: nurseId(ward.id, row.staff),
  });
  return {
    days,
    firstWeekday,
    ...(periodStarts && { periodStarts }),
    ...(clockChanges && { clockChanges }),
    shifts: table.shifts,
    staff: wards.flatMap((ward) =>
      ward.problem.staff.map((nurse) => mergedNurse(table, ward, withinRoster(ward.problem, lead, nurse))),
    ),
    cover: wards.flatMap((ward) => mergedCover(table, ward)).filter(({ day }) => day < days),
    unlistedWeight: 'hard',
    requests: wards.flatMap((ward) =>
      ward.problem.requests.map((request) => ({
        ...named(ward, request),
        shift: shiftIn(ward, request.shift ?? null) ?? undefined,
      })),
    ),
    pins: wards.flatMap((ward) =>
      ward.problem.pins.map((pin) => ({
        ...named(ward, pin),
        shift: shiftIn(ward, pin.shift),
        skills: homeSkills(ward),
      })),
    ),
    absences: wards.flatMap((ward) =>
      ward.problem.absences.map((each) => ({ ...named(ward, each), missed: shiftIn(ward, each.missed) })),
    ),
  };
}

export function mergeRosters(table: ShiftTable, views: readonly RosterView[]): Roster {
  const assignments = views.flatMap((view) =>
    planOf(view).assignments.map(({ staff, ward, ...post }) => ({
      ...table.post(view.ward.id, post),
      staff: nurseId(view.ward.id, staff),
      skill: placeId(ward, post.skill),
    })),
  );
  return { assignments };
}
