import { didYouMean, type Scenario, type ScenarioAgent } from '@parley/documents';
import { eventsOf, type Loaded, type ReadData, usualTermsOf } from '@parley/kind';
import { createWardAuditor } from '../agent/audit/ward-auditor.ts';
import { createCentralPlanner } from '../agent/central/central-planner.ts';
import { findEventFault, wardEventSchema } from '../agent/events.ts';
import { circlesOf } from '../agent/market/circles.ts';
import type { Ward, WardSettings } from '../agent/ward.ts';
import { createWardAgent } from '../agent/ward-agent.ts';
import type { WardSections } from '../files/sections.ts';
import { wardFormat } from '../files/ward-format.ts';
import { drawAbsences } from './trials.ts';

async function loadWard(scenario: Scenario & WardSections, entry: ScenarioAgent, read: ReadData) {
  const settings = entry.settings as WardSettings;
  for (const [place, friend] of (settings.friends ?? []).entries()) {
    if (entry.peers.includes(friend)) continue;
    throw entry.refuse(
      ['friends', place],
      `"${friend}" is not a ward that this one deals with${didYouMean(friend, entry.peers)}`,
    );
  }
  const { problem, roster, skills = [], dates } = await read(wardFormat, entry);
  if (scenario.dates && scenario.dates.firstWeekday !== problem.firstWeekday)
    throw entry.refuse(['data'], `this file starts on a Monday, and the scenario on ${scenario.dates.start}`);
  const { loans } = scenario;
  const start = dates?.startMs;
  return { ...usualTermsOf(scenario, entry), problem, roster, skills, start, settings, loans };
}

type LoadedWard = Awaited<ReturnType<typeof loadWard>>;

const hasClockTimes = ({ problem }: Ward): boolean => problem.shifts.some(({ start }) => start !== undefined);

export async function loadWards(
  scenario: Scenario & WardSections,
  entries: readonly ScenarioAgent[],
  read: ReadData,
): Promise<Loaded> {
  const wards: LoadedWard[] = [];
  for (const entry of entries) wards.push(await loadWard(scenario, entry, read));
  const refuseUnlike = (traitOf: (ward: LoadedWard) => unknown, cause: string) => {
    const traits = wards.map(traitOf);
    const odd = entries[traits.findIndex((trait) => trait !== traits[0])];
    if (odd) throw odd.refuse(['data'], `"${odd.id}" and "${entries[0]?.id}" ${cause}`);
  };
  refuseUnlike(
    ({ problem }) => problem.firstWeekday,
    'start on different weekdays, but day 0 is the same day for all',
  );
  refuseUnlike(
    ({ start }) => start,
    'do not have the same "start" and "timeZone"; give those in the scenario',
  );
  const circles = circlesOf(scenario.agents.filter(({ kind }) => kind === entries[0]?.kind));
  const problems = new Map(wards.map(({ id, problem }) => [id, problem]));
  return {
    departments: wards.map((ward) => ({
      id: ward.id,
      peers: ward.peers,
      basis: { data: ward.problem, terms: { 'loans.cost': scenario.loans.cost } },
      drawEvents: (random, count) => drawAbsences(ward, random, count),
      ...eventsOf(scenario, ward.id, wardEventSchema, (event, at) =>
        findEventFault(ward.problem, ward.skills, event, at),
      ),
      createAgent: (options) => createWardAgent({ ...ward, circle: circles.get(ward.id), ...options }),
    })),
    createCentralPlanner() {
      const cannot = 'so the central strategy cannot merge them';
      refuseUnlike(({ problem }) => problem.days, `plan different numbers of days, ${cannot}`);
      // A merged shift has one start, and the start decides what an event may still change.
      if (scenario.events.length > 0)
        refuseUnlike(hasClockTimes, `do not both give clock times, ${cannot} for a run with events`);
      return createCentralPlanner(wards as Ward[] as [Ward, ...Ward[]]);
    },
    createAuditor: () => createWardAuditor(problems, scenario.loans.cost),
  };
}
