import type { Random } from '@parley/anytime';
import type { Scenario } from '@parley/documents';
import { type DrawnEvent, type Kind, type LoadedDepartments, reportsOfKind } from '@parley/kind';
import { eventsOf, firstEventMinuteOf } from '../../packages/cli/src/event-checks.ts';
import { readTerminal } from '../../packages/cli/src/files/read-problem.ts';
import { createTerminalAuditor } from './agent/auditor.ts';
import { createCentralPlanner } from './agent/central/central-planner.ts';
import { changesBetween } from './agent/changes.ts';
import { findEventFault, terminalEventSchema } from './agent/events.ts';
import type { TerminalReport } from './agent/report.ts';
import { solveTerminalJob } from './agent/solve-job.ts';
import { type Terminal, terminalSettingsSchema } from './agent/terminal.ts';
import { createTerminalAgent } from './agent/terminal-agent.ts';
import { checkLinkAt } from './commands/check-links.ts';
import { describeTerminals } from './commands/describe-terminals.ts';
import { terminalDisclosure } from './commands/disclosure.ts';

type Entry = Scenario['agents'][number];

const LONGEST_DRAWN_DELAY = 15;

async function loadTerminal(scenario: Scenario, { id, peers, dataPath, settings }: Entry): Promise<Terminal> {
  const { problem, assumption } = await readTerminal(dataPath, {
    dates: scenario.dates,
    encoding: scenario.encoding,
  });
  const links = scenario.links.filter(({ from, to }) => from === id || to === id);
  for (const link of links) checkLinkAt(link, id, problem);
  return {
    id,
    problem,
    assumption,
    peers,
    settings: settings as Terminal['settings'],
    links: links.map(({ refuse: _, ...link }) => link),
    vehicleLoans: scenario.vehicleLoans,
    plain: false,
    coordinator: null,
    firstEventMinute: firstEventMinuteOf(scenario),
  };
}

/** Delays and surges in turn, each for one of the data file's arrivals in the first three quarters of the day. */
function drawEvents({ id: agent, problem }: Terminal, random: Random, count: number): DrawnEvent[] {
  const longest = Math.min(LONGEST_DRAWN_DELAY, Math.ceil(problem.horizon / 8));
  const early = problem.arrivals.filter(
    ({ time, passengers }) => passengers > 0 && time < 0.75 * problem.horizon,
  );
  return Array.from({ length: count }).flatMap((_, place): DrawnEvent | [] => {
    const arrival = early[random.below(early.length)];
    if (!arrival) return [];
    const { time, destination, passengers } = arrival;
    const at = Math.max(0, time - random.below(longest));
    return place % 2 === 0
      ? { at, agent, type: 'delay', time, minutes: 1 + random.below(longest) }
      : { at, agent, type: 'surge', destination, time, passengers };
  });
}

async function load(scenario: Scenario, entries: readonly Entry[]): Promise<LoadedDepartments> {
  const terminals: Terminal[] = [];
  for (const entry of entries) terminals.push(await loadTerminal(scenario, entry));
  return {
    data: new Map(
      terminals.map(({ id, problem, links, vehicleLoans }) => [
        id,
        { data: problem, terms: { links, vehicleLoans } },
      ]),
    ),
    departments: terminals.map((terminal) => ({
      id: terminal.id,
      peers: terminal.peers,
      ...eventsOf(scenario, terminal.id, terminalEventSchema, (event, at) =>
        findEventFault(terminal, event, at),
      ),
      createAgent: (options) => createTerminalAgent({ ...terminal, ...options }),
    })),
    drawEvents: (random, count) => terminals.flatMap((terminal) => drawEvents(terminal, random, count)),
    createCentralPlanner: () => createCentralPlanner(terminals),
    createAuditor: () => createTerminalAuditor(terminals),
  };
}

export const terminalKind: Kind = {
  settings: terminalSettingsSchema,
  events: terminalEventSchema,
  disclosure: terminalDisclosure,
  load,
  solveJob: async (job, shouldStop) =>
    solveTerminalJob(job as Parameters<typeof solveTerminalJob>[0], shouldStop),
  describe: describeTerminals,
  countMoved: (agents) =>
    reportsOfKind<TerminalReport>('terminal', agents).flatMap(({ initialPlan, plan }) =>
      changesBetween(initialPlan, plan),
    ).length,
};
