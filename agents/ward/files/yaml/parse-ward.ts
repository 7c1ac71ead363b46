import { type Dates, type Field, openFile, type ProblemFile } from '@parley/documents';
import type { Roster, RosterProblem } from '../../model/index.ts';
import type { GridNotes } from '../grid/schema.ts';
import { declare } from './declared.ts';
import { withPeriodTotals } from './period-totals.ts';
import { readCover } from './read-cover.ts';
import { readPeriods } from './read-periods.ts';
import { readPlanned } from './read-planned.ts';
import { readShifts } from './read-shifts.ts';
import { readStaff, ruleSources } from './read-staff.ts';
import { readWishes } from './read-wishes.ts';
import { wardSchema } from './schema.ts';

export interface WardFile extends ProblemFile {
  /** All that the file declares, whether or not a nurse holds them. */
  readonly skills?: readonly string[];
  /** By nurse, from a format that is none of Parley's own. They are kept for `convert`. */
  readonly contractNames?: ReadonlyMap<string, string>;
  readonly problem: RosterProblem;
  /** The roster that the ward has already, to start from. */
  readonly roster?: Roster;
  readonly grids?: GridNotes;
}

/** Reads Parley's own ward file, in YAML or JSON. */
export function parseWard(document: Field, inherited?: Dates): WardFile {
  const root = openFile(document, 'ward', inherited, ', or a Curtois SECTION_HORIZON');
  const { dates } = root;
  const ward = root.require(wardSchema);
  // The last night ends on the day after the roster.
  const clockChanges = dates?.clockChanges(ward.days + 1) ?? [];
  const declared = declare(root, ward);
  const periods = readPeriods(root, ward, declared.calendar);
  const problem: RosterProblem = {
    days: ward.days,
    firstWeekday: declared.calendar.firstWeekday,
    ...(periods.length > 1 && { periodStarts: periods.slice(1).map(({ from }) => from) }),
    shifts: readShifts(root, ward),
    staff: readStaff(root, ward, declared),
    cover: readCover(root, ward, declared),
    unlistedWeight: ward.overWeight,
    ...readWishes(root, ward, declared),
    absences: [],
    ...(clockChanges.length > 0 && { clockChanges }),
  };
  const staff = withPeriodTotals(problem, periods, ruleSources(root, ward));
  const roster = readPlanned(root, ward, problem);
  root.throwIfRefused();
  return {
    ...(roster && { roster }),
    ...(ward.name !== undefined && { name: ward.name }),
    ...(dates && { dates }),
    skills: ward.skills,
    problem: { ...problem, staff },
  };
}
