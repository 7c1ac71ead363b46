import { basename } from 'node:path';
import { type Field, id, LIMITS, whole } from '@parley/documents';
import * as z from 'zod';
import type { WardPlan } from '../../../../packages/cli/src/files/plans/plan.ts';
import type { WardFile } from '../yaml/parse-ward.ts';

const roster = z.object({
  assignments: z.array(
    z.object({
      staff: id,
      day: whole(-LIMITS.count, LIMITS.count).meta({ unit: 'day' }),
      shift: id,
      skill: id.nullish(),
      ward: id.nullish(),
    }),
  ),
});

function entriesOf(plan: Field) {
  return plan.require(roster).assignments.map(({ skill, ward, ...post }) => ({
    assignment: { ...post, ...(skill ? { skill } : {}) },
    ward: ward ?? undefined,
  }));
}

/** A bare plan says where each shift is worked, but not whose plan it is. Its name tells, or else most shifts do. */
export function homeOf(
  path: string,
  wards: readonly string[],
  likely: string | undefined,
): string | undefined {
  const counts = new Map<string, number>();
  for (const ward of wards) counts.set(ward, (counts.get(ward) ?? 0) + 1);
  const named = [basename(path).replace(/\.plan\.json$/, ''), likely].find((each) => counts.has(each ?? ''));
  return named ?? [...counts].sort(([, one], [, other]) => other - one)[0]?.[0];
}

export function readWardPlan(
  plan: Field,
  { problem }: WardFile,
  findHome: (wards: readonly string[]) => string | undefined,
): WardPlan {
  const entries = entriesOf(plan);
  const home = findHome(entries.flatMap(({ ward }) => ward ?? []));
  const nurses = new Set(problem.staff.map((nurse) => nurse.id));
  const shifts = new Set(problem.shifts.map((shift) => shift.id));
  const assignments = entries.map(({ assignment, ward = home }, place) => {
    plan.at('assignments', place, 'staff').reference('nurse', assignment.staff, nurses);
    plan.at('assignments', place, 'shift').reference('shift', assignment.shift, shifts);
    return ward === home ? assignment : { ...assignment, lentTo: ward };
  });
  plan.throwIfRefused();
  return { assignments };
}

export function readBorrowed(plans: ReadonlyMap<string, Field>, home: string): WardPlan['borrowed'] {
  return [...plans].flatMap(([from, plan]) =>
    from === home
      ? []
      : entriesOf(plan).flatMap(({ assignment, ward }) => (ward === home ? { ...assignment, from } : [])),
  );
}
