import type { Input } from '@parley/protocol';
import { type Agent, rememberLast } from '@parley/protocol';
import type { WardEvent } from '../events.ts';
import type { WardReport } from '../report.ts';
import type { WardState } from '../state.ts';
import { changeCostOf, type Ward } from '../ward.ts';
import { createWardAgent } from '../ward-agent.ts';
import type { WardJob } from '../what-if.ts';
import { mergeRosters, mergeWards, nurseId, ShiftTable } from './merge.ts';
import { splitReport } from './split.ts';

function mergedInput(table: ShiftTable, input: Extract<Input<WardEvent, unknown>, { event: unknown }>) {
  const { department, event } = input;
  const merged =
    event.type === 'demand'
      ? { ...event, ...table.post(department, event) }
      : { ...event, staff: nurseId(department, event.staff) };
  return { ...input, event: merged };
}

/** The yardstick for negotiation: one ward agent that is handed every ward's data, and has no peers. */
export function createCentralPlanner(
  wards: readonly [Ward, ...Ward[]],
): Agent<WardState, WardEvent, WardJob> {
  const table = new ShiftTable(wards);
  const settings = {
    changeCost: Math.min(...wards.map(changeCostOf)),
    effort: Math.max(...wards.map((ward) => ward.settings.effort ?? 1)),
  };
  const hospital = {
    ...wards[0],
    id: 'central ward planner',
    problem: mergeWards(table, wards),
    roster: mergeRosters(table, wards),
    peers: [],
    keepsPast: true,
    settings,
  };
  const planner = createWardAgent(hospital);
  const wholeReport = (state: WardState) => planner.reports(state)[0] as WardReport;
  return {
    ...planner,
    react: (draft, input, turn) =>
      planner.react(draft, 'event' in input ? mergedInput(table, input) : input, turn),
    reports: rememberLast(
      (state: WardState) => [wholeReport(state)],
      (state) => splitReport(table, wards, state, wholeReport(state)),
    ),
  };
}
