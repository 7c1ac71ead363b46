import { didYouMean, type Scenario, type ScenarioAgent } from '@parley/documents';
import { checkedEvent, type DepartmentEntry, type Loaded, type ReadData, usualTermsOf } from '@parley/kind';
import { createWardAuditor } from '../agent/audit/ward-auditor.ts';
import { createCentralPlanner } from '../agent/central/central-planner.ts';
import { findEventFault, type WardEvent, withLeavers } from '../agent/events.ts';
import { circlesOf } from '../agent/market/circles.ts';
import type { WardState } from '../agent/state.ts';
import type { Ward, WardData, WardSettings } from '../agent/ward.ts';
import { createWardAgent } from '../agent/ward-agent.ts';
import type { WardSections } from '../files/sections.ts';
import { wardFormat } from '../files/ward-format.ts';
import { liveWard } from './live-ward.ts';
import { drawAbsences } from './trials.ts';

export async function readWardData(
  scenario: Scenario,
  entry: ScenarioAgent,
  read: ReadData,
): Promise<WardData> {
  const { problem, roster, skills = [], dates } = await read(wardFormat);
  if (scenario.dates && scenario.dates.firstWeekday !== problem.firstWeekday)
    throw entry.refuse(['data'], `this file starts on a Monday, and the scenario on ${scenario.dates.start}`);
  return { problem, skills, startMs: dates?.startMs, roster };
}

function wardOf(scenario: Scenario & WardSections, entry: DepartmentEntry<WardData>): Ward {
  const settings = entry.settings as WardSettings;
  for (const [place, friend] of (settings.friends ?? []).entries()) {
    if (entry.peers.includes(friend)) continue;
    throw entry.refuse(
      ['friends', place],
      `"${friend}" is not a ward that this one deals with${didYouMean(friend, entry.peers)}`,
    );
  }
  return { ...usualTermsOf(scenario, entry), ...entry.data, settings, loans: scenario.loans };
}

const hasClockTimes = ({ problem }: Ward): boolean => problem.shifts.some(({ start }) => start !== undefined);

export function loadWards(
  scenario: Scenario & WardSections,
  entries: readonly DepartmentEntry<WardData>[],
): Loaded<WardData> {
  const wards = entries.map((entry) => wardOf(scenario, entry));
  const refuseUnlike = (traitOf: (ward: Ward) => unknown, cause: string) => {
    const traits = wards.map(traitOf);
    const odd = entries[traits.findIndex((trait) => trait !== traits[0])];
    if (odd) throw odd.refuse(['data'], `"${odd.id}" and "${entries[0]?.id}" ${cause}`);
  };
  refuseUnlike(
    ({ problem }) => problem.firstWeekday,
    'start on different weekdays, but day 0 is the same day for all',
  );
  refuseUnlike(
    ({ startMs }) => startMs,
    'do not have the same "start" and "timeZone"; give those in the scenario',
  );
  const circles = circlesOf(scenario.agents.filter(({ kind }) => kind === entries[0]?.kind));

  return {
    departments: wards.map((ward) => ({
      id: ward.id,
      peers: ward.peers,
      terms: { 'loans.cost': scenario.loans.cost },
      drawEvents: (random, count) => drawAbsences(ward, random, count),
      readEvent: (entry, { problem, skills }, reported) => {
        const event = entry.event as WardEvent;
        const { leavers = [] } = (reported?.state as Partial<WardState> | undefined)?.earlier ?? {};
        const known = withLeavers(problem, [...ward.problem.staff, ...leavers], event, entry.at);
        return checkedEvent(entry, findEventFault(known, skills, event, entry.at));
      },
      viewLive: (stored) => liveWard(ward, stored),
      createAgent: (options) => createWardAgent({ ...ward, circle: circles.get(ward.id), ...options }),
    })),
    createCentralPlanner() {
      const cannot = 'so the central strategy cannot merge them';
      refuseUnlike(({ problem }) => problem.days, `plan different numbers of days, ${cannot}`);
      refuseUnlike(({ problem }) => problem.periodStarts?.join(), `have different periods, ${cannot}`);
      // A merged shift has one start, and the start decides what an event may still change.
      if (scenario.events.length > 0)
        refuseUnlike(hasClockTimes, `do not both give clock times, ${cannot} for a run with events`);
      return createCentralPlanner(wards);
    },
    createAuditor: () => createWardAuditor(wards, scenario.loans.cost),
  };
}
