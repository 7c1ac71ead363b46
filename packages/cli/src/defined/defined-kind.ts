import { InputError, readDocument, readEvent, type Scenario } from '@parley/documents';
import { firstEventMinuteOf, type Kind, type Loaded } from '@parley/kind';
import { table } from '@parley/kind/text';
import type { Member, ScriptedEvent } from '@parley/runtime';
import * as z from 'zod';
import { messageOf } from './attempt.ts';
import { createDefinedAgent, type DefinedReport } from './defined-agent.ts';
import { frozenJson } from './frozen-json.ts';
import type { Rules } from './rules.ts';
import type { DefinedState } from './state.ts';

type Entry = Scenario['agents'][number];

async function readData(rules: Rules, path: string): Promise<unknown> {
  const data = await readDocument(path, rules.data);
  try {
    return frozenJson(data);
  } catch (error) {
    throw new InputError(`${path}: as kind "${rules.name}" reads it, ${messageOf(error)}`);
  }
}

/** Plays `events` through in time order. One that is refused changes nothing, and throws if it has `refuse`. */
function rehearse(
  rules: Rules,
  initial: unknown,
  events: readonly (ScriptedEvent & Partial<Pick<Entry, 'refuse'>>)[],
): void {
  let data = initial;
  for (const { at, event, refuse } of events.toSorted((one, other) => one.at - other.at)) {
    const outcome = rules.afterEvent(data, event, at);
    if ('data' in outcome) data = outcome.data;
    else if (refuse) throw refuse([], outcome.cause);
  }
}

function checkedEvents(
  rules: Rules,
  scenario: Scenario,
  id: string,
  data: unknown,
): Pick<Member, 'script' | 'readEvent'> {
  const listed = scenario.events.filter(({ agent }) => agent === id);
  rehearse(rules, data, listed);
  return {
    script: listed.map(({ at, event }) => ({ at, event })),
    readEvent({ at, event }, { state, coming }) {
      const entry = readEvent(id, at, event, rules.event, scenario.dates);
      rehearse(rules, (state as DefinedState).data, [...coming, entry]);
      return entry.event;
    },
  };
}

async function load(rules: Rules, scenario: Scenario, entries: readonly Entry[]): Promise<Loaded> {
  const data = new Map<string, unknown>();
  for (const { id, dataPath } of entries) data.set(id, await readData(rules, dataPath));
  const firstEventMinute = firstEventMinuteOf(scenario);
  return {
    departments: entries.map(({ id, peers }) => ({
      id,
      peers,
      basis: { data: { content: data.get(id) }, terms: {} },
      ...checkedEvents(rules, scenario, id, data.get(id)),
      createAgent: (options) =>
        createDefinedAgent({ ...options, id, rules, data: data.get(id), firstEventMinute }),
    })),
    createCentralPlanner() {
      throw new InputError(`${scenario.path}: kind "${rules.name}" has no central planner`);
    },
  };
}

function describe(name: string, reports: readonly DefinedReport[]): string[] {
  return [
    table(
      `Departments of kind ${name}`,
      ['Department', 'Cost', 'Handed over', 'Taken on'],
      reports.map(({ id, cost, handedOver, takenOn }) => [id, cost, handedOver.length, takenOn.length]),
    ),
    table(
      'Tasks handed over',
      ['From', 'To', 'Task'],
      reports.flatMap(({ id, handedOver }) =>
        handedOver.map(({ peer, task }) => [id, peer, JSON.stringify(task)]),
      ),
    ),
    table(
      'Refused events',
      ['Department', 'Minute', 'Cause'],
      reports.flatMap(({ id, refusedEvents }) =>
        refusedEvents.map(({ minute, cause }) => [id, minute, cause]),
      ),
    ),
  ];
}

export function definedKind(rules: Rules): Kind<DefinedReport> {
  const { name } = rules;
  return {
    settings: z.object({}),
    events: rules.event,
    disclosure: {
      about: () => undefined,
      problemsOf: () => [],
      // Commitments hold the tasks of peers, which may not share their plans.
      withoutSecrets: (report) => ({ ...report, handedOver: [], takenOn: [], repairs: [] }),
    },
    load: (scenario, entries) => load(rules, scenario, entries),
    describe: (reports) => describe(name, reports),
    // Such a plan has no parts that Parley could count.
    countMoved: (reports) =>
      reports.filter(({ initialPlan, plan }) => JSON.stringify(initialPlan) !== JSON.stringify(plan)).length,
  };
}
