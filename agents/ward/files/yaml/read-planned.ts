import { type Field, unknownName } from '@parley/documents';
import type { Roster, RosterProblem } from '../../model/index.ts';
import type { Entry } from '../grid/choose-skills.ts';
import { Codebook } from '../grid/codebook.ts';
import { toWardPlan } from '../grid/to-ward-plan.ts';
import type { WardEntries } from './schema.ts';

/** The roster that the ward has already, if its nurses list one. */
export function readPlanned(root: Field, ward: WardEntries, problem: RosterProblem): Roster | undefined {
  if (ward.staff.every(({ planned }) => planned.length === 0)) return undefined;
  const codebook = new Codebook(ward.shifts, ward.skills);
  const entries = ward.staff.flatMap(({ id: staff, planned }, position) => {
    const field = root.at('staff', position, 'planned');
    if (planned.length > ward.days)
      field.refuse(`lists ${planned.length} days, but the roster has ${ward.days}`);
    return planned.flatMap((cell, day): Entry[] => {
      const meaning = codebook.meaningOf(cell ?? '');
      if (meaning === undefined)
        field.at(day).refuse(unknownName('shift', cell ?? '', [...codebook.shifts.ids, 'off']));
      return typeof meaning === 'object' ? [{ staff, day, shift: meaning.shift, skill: meaning.skill }] : [];
    });
  });
  return toWardPlan(problem, entries);
}
