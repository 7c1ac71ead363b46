import { basename } from 'node:path';
import {
  commonest,
  type Field,
  LIMITS,
  Names,
  namesOf,
  type PlanFormat,
  type PlanOrigin,
  planHeadings,
  respelt,
} from '@parley/documents';
import { NUMBER, TEXT } from '@parley/documents/layout';
import { id, whole } from '@parley/documents/values';
import * as z from 'zod';
import { parseGridPlan } from '../grid/parse-grid-plan.ts';
import { readInrcSolution } from '../inrc/read-solution.ts';
import { WARD_ALIASES } from '../ward-layout.ts';
import type { WardFile } from '../yaml/parse-ward.ts';
import { looksLikeBareGrid, parseBareGrid } from './parse-bare-grid.ts';
import type { WardPlan } from './ward-plan.ts';

const LEFT_OUT = "the run's events and loan costs are left out";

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
function homeOf(path: string, wards: readonly string[], likely: string | undefined): string | undefined {
  const names = [basename(path).replace(/\.plan\.json$/, ''), likely];
  return names.find((each) => wards.includes(each ?? '')) ?? commonest(wards);
}

function readWardPlan(
  plan: Field,
  { problem }: WardFile,
  { path, run, agent, likelyAgent, notify, isLive }: PlanOrigin,
): WardPlan {
  const entries = entriesOf(plan);
  const wards = entries.flatMap(({ ward }) => ward ?? []);
  if (!run && !isLive && wards.length > 0)
    notify(`${path}: ${LEFT_OUT}, and so are borrowed shifts, which only its result.json has`);
  const home = run?.agent ?? agent ?? homeOf(path, wards, likelyAgent);
  const nurses = new Set(problem.staff.map((nurse) => nurse.id));
  const shifts = new Set(problem.shifts.map((shift) => shift.id));
  const assignments = entries.map(({ assignment, ward = home }, place) => {
    plan.at('assignments', place, 'staff').reference('nurse', assignment.staff, nurses);
    plan.at('assignments', place, 'shift').reference('shift', assignment.shift, shifts);
    return ward === home ? assignment : { ...assignment, lentTo: ward };
  });
  plan.throwIfRefused();
  // A status that was taken with one ward's credentials has no lender's plan.
  if (!run || (isLive && run.plans.size === 1)) return { assignments };
  return { assignments, borrowed: readBorrowed(run.plans, run.agent) };
}

function readBorrowed(plans: ReadonlyMap<string, Field>, home: string): WardPlan['borrowed'] {
  return [...plans].flatMap(([from, plan]) =>
    from === home
      ? []
      : entriesOf(plan).flatMap(({ assignment, ward }) => (ward === home ? { ...assignment, from } : [])),
  );
}

export const wardPlans: PlanFormat<WardFile, WardPlan> = {
  list: 'assignments',
  leftOut: LEFT_OUT,
  read: readWardPlan,
  headings: planHeadings(
    { staff: TEXT, day: NUMBER, shift: TEXT, skill: TEXT, ward: TEXT },
    ['staff', 'day', 'shift'],
    WARD_ALIASES,
  ),
  ownersOf: ({ problem }) => problem.staff,
  listsOf(rows, { problem, skills = [] }) {
    const names = { staff: namesOf(problem.staff), shift: namesOf(problem.shifts), skill: new Names(skills) };
    return { assignments: rows.map((row) => respelt(row, names)) };
  },
  readGrid: parseGridPlan,
  async readForeign(path, file, content) {
    const solved = await readInrcSolution(path, file);
    const text = solved ? undefined : await content();
    if (typeof text !== 'string') return solved;
    if (text.trimStart().startsWith('<'))
      return (await import('./parse-roster-xml.ts')).parseRosterXml(path, text, file.problem);
    return looksLikeBareGrid(text, file.problem) ? parseBareGrid(path, text, file.problem) : undefined;
  },
};
