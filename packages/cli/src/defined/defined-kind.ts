import { takeChange } from '@parley/department';
import { InputError, type Located, type ProblemFile, readDocument, type Scenario } from '@parley/documents';
import { type DepartmentEntry, firstEventMinuteOf, type Kind, type Loaded } from '@parley/kind';
import { table } from '@parley/kind/text';
import type { ScriptedEvent } from '@parley/runtime';
import * as z from 'zod';
import { messageOf } from './attempt.ts';
import { definedChanges } from './changes.ts';
import { createDefinedAgent, type DefinedReport } from './defined-agent.ts';
import { frozenJson } from './frozen-json.ts';
import type { Rules } from './rules.ts';
import { type DefinedData, trackOf } from './state.ts';

async function readData(rules: Rules, path: string): Promise<DefinedData> {
  const data = await readDocument(path, rules.data);
  try {
    return { content: frozenJson(data) };
  } catch (error) {
    throw new InputError(`${path}: as kind "${rules.name}" reads it, ${messageOf(error)}`);
  }
}

/** Plays the scenario's events through, and throws for the first that the kind refuses. */
function rehearse(
  rules: Rules,
  { id: department, data }: DepartmentEntry<DefinedData>,
  script: readonly (ScriptedEvent & Located)[],
): void {
  const context = { setup: { rules }, state: trackOf(frozenJson(data.content)), planChanged() {} };
  const state = { data, changes: [] };
  for (const [place, each] of script.entries()) {
    const change = { ...each, number: place + 1, id: each.id ?? `change-${place + 1}`, department };
    const effect = takeChange(definedChanges, context, state, change, { minute: each.at, log() {} });
    if ('refused' in effect) throw each.refuse([], effect.refused);
  }
}

function load(
  rules: Rules,
  scenario: Scenario,
  entries: readonly DepartmentEntry<DefinedData>[],
): Loaded<DefinedData> {
  const firstEventMinute = firstEventMinuteOf(scenario);
  return {
    departments: entries.map((entry) => ({
      id: entry.id,
      peers: entry.peers,
      terms: {},
      readEvent: ({ event }) => event,
      checkScript: (script) => rehearse(rules, entry, script),
      createAgent: (options) =>
        createDefinedAgent({ ...options, ...frozenJson(entry.data), id: entry.id, rules, firstEventMinute }),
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

export function definedKind(rules: Rules): Kind<DefinedReport, object, ProblemFile, object, DefinedData> {
  const { name } = rules;
  return {
    settings: z.object({}),
    events: rules.event,
    hasForeignEvents: true,
    readData: (_, { dataPath }) => readData(rules, dataPath),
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
