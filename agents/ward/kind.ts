import type { Scenario } from '@parley/documents';
import { hint, type Kind, type LoadedDepartments } from '@parley/kind';
import { eventsOf, firstEventMinuteOf } from '../../packages/cli/src/event-checks.ts';
import { readWard } from '../../packages/cli/src/files/read-ward.ts';
import { createWardAuditor } from './agent/audit/ward-auditor.ts';
import { createCentralPlanner } from './agent/central/central-planner.ts';
import { findEventFault, wardEventSchema } from './agent/events.ts';
import { circlesOf } from './agent/market/circles.ts';
import { solveWardJob } from './agent/solve-job.ts';
import { type Ward, type WardSettings, wardSettingsSchema } from './agent/ward.ts';
import { createWardAgent } from './agent/ward-agent.ts';
import type { WardJob } from './agent/what-if.ts';
import { describeWards } from './commands/describe-wards.ts';
import { wardDisclosure } from './commands/disclosure.ts';
import { countChangedCells, drawAbsences } from './commands/trials.ts';

type Entry = Scenario['agents'][number];

async function loadWard(
  scenario: Scenario,
  entry: Entry,
): Promise<Ward & { readonly skills: readonly string[]; readonly start: number | undefined }> {
  const { id, peers, dataPath } = entry;
  const settings = entry.settings as WardSettings;
  for (const [place, friend] of (settings.friends ?? []).entries()) {
    if (peers.includes(friend)) continue;
    throw entry.refuse(
      ['friends', place],
      `"${friend}" is not a ward that this one deals with${hint(friend, peers)}`,
    );
  }
  const {
    problem,
    roster,
    skills = [],
    dates,
  } = await readWard(dataPath, undefined, scenario.dates, { encoding: scenario.encoding });
  if (scenario.dates && scenario.dates.firstWeekday !== problem.firstWeekday)
    throw entry.refuse(['data'], `this file starts on a Monday, and the scenario on ${scenario.dates.start}`);
  return {
    id,
    problem,
    roster,
    skills,
    start: dates?.startMs,
    peers,
    settings,
    loans: scenario.loans,
    plain: false,
    coordinator: null,
    firstEventMinute: firstEventMinuteOf(scenario),
  };
}

function refuseUnlike(entries: readonly Entry[], traits: readonly unknown[], cause: string): void {
  const odd = entries[traits.findIndex((trait) => trait !== traits[0])];
  if (odd) throw odd.refuse(['data'], `"${odd.id}" and "${entries[0]?.id}" ${cause}`);
}

function refuseUnmergeable(scenario: Scenario, entries: readonly Entry[], wards: readonly Ward[]): void {
  const cannot = 'so the central strategy cannot merge them';
  refuseUnlike(
    entries,
    wards.map(({ problem }) => problem.days),
    `plan different numbers of days, ${cannot}`,
  );
  // A merged shift has one start, and the start decides what an event may still change.
  if (scenario.events.length === 0) return;
  const hasClockTimes = wards.map(({ problem }) => problem.shifts.some(({ start }) => start !== undefined));
  refuseUnlike(entries, hasClockTimes, `do not both give clock times, ${cannot} for a run with events`);
}

async function load(scenario: Scenario, entries: readonly Entry[]): Promise<LoadedDepartments> {
  const wards: Awaited<ReturnType<typeof loadWard>>[] = [];
  for (const entry of entries) wards.push(await loadWard(scenario, entry));
  refuseUnlike(
    entries,
    wards.map(({ problem }) => problem.firstWeekday),
    'start on different weekdays, but day 0 is the same day for all',
  );
  refuseUnlike(
    entries,
    wards.map(({ start }) => start),
    'do not have the same "start" and "timeZone"; give those in the scenario',
  );
  const circles = circlesOf(scenario.agents.filter(({ kind }) => kind === entries[0]?.kind));
  const problems = new Map(wards.map(({ id, problem }) => [id, problem]));
  return {
    data: new Map(
      wards.map(({ id, problem }) => [id, { data: problem, terms: { 'loans.cost': scenario.loans.cost } }]),
    ),
    departments: wards.map((ward) => ({
      id: ward.id,
      peers: ward.peers,
      ...eventsOf(scenario, ward.id, wardEventSchema, (event, at) =>
        findEventFault(ward.problem, ward.skills, event, at),
      ),
      createAgent: (options) => createWardAgent({ ...ward, circle: circles.get(ward.id), ...options }),
    })),
    createCentralPlanner() {
      refuseUnmergeable(scenario, entries, wards);
      return createCentralPlanner(wards as Ward[] as [Ward, ...Ward[]]);
    },
    drawEvents: (random, count) => wards.flatMap((ward) => drawAbsences(ward, random, count)),
    createAuditor: () => createWardAuditor(problems, scenario.loans.cost),
  };
}

export const wardKind: Kind = {
  settings: wardSettingsSchema,
  events: wardEventSchema,
  disclosure: wardDisclosure,
  load,
  solveJob: (job, shouldStop) => solveWardJob(job as WardJob, shouldStop),
  describe: describeWards,
  countMoved: countChangedCells,
};
