import type { Random } from '@parley/anytime';
import { readTerminal, type Scenario } from '@parley/formats';
import { createTerminalAuditor } from '../../../../agents/terminal/agent/auditor.ts';
import { createCentralPlanner } from '../../../../agents/terminal/agent/central/central-planner.ts';
import { changesBetween } from '../../../../agents/terminal/agent/changes.ts';
import { findEventFault, terminalEventSchema } from '../../../../agents/terminal/agent/events.ts';
import type { TerminalReport } from '../../../../agents/terminal/agent/report.ts';
import { solveTerminalJob } from '../../../../agents/terminal/agent/solve-job.ts';
import { type Terminal, terminalSettingsSchema } from '../../../../agents/terminal/agent/terminal.ts';
import { createTerminalAgent } from '../../../../agents/terminal/agent/terminal-agent.ts';
import { eventsOf, firstEventMinuteOf } from '../event-checks.ts';
import { type DrawnEvent, type Kind, type LoadedCast, reportsOfKind } from '../kind.ts';
import { checkLinkAt } from './check-links.ts';
import { describeTerminals } from './describe-terminals.ts';
import { terminalPublicity } from './terminal-publicity.ts';

type Entry = Scenario['agents'][number];

const LONGEST_DRAWN_DELAY = 15;

async function loadTerminal(scenario: Scenario, { id, peers, dataPath, settings }: Entry): Promise<Terminal> {
  const { problem, assumption } = await readTerminal(dataPath, {
    almanac: scenario.almanac,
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

async function load(scenario: Scenario, entries: readonly Entry[]): Promise<LoadedCast> {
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
  publicity: terminalPublicity,
  load,
  solveJob: async (job, shouldStop) =>
    solveTerminalJob(job as Parameters<typeof solveTerminalJob>[0], shouldStop),
  describe: describeTerminals,
  countMoved: (agents) =>
    reportsOfKind<TerminalReport>('terminal', agents).flatMap(({ initialPlan, plan }) =>
      changesBetween(initialPlan, plan),
    ).length,
};
