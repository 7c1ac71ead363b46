import type { Scenario, ScenarioAgent } from '@parley/documents';
import { eventsOf, type Loaded, type ReadData, usualTermsOf } from '@parley/kind';
import { createTerminalAuditor } from '../agent/auditor.ts';
import { createCentralPlanner } from '../agent/central/central-planner.ts';
import { findEventFault, terminalEventSchema } from '../agent/events.ts';
import type { Terminal } from '../agent/terminal.ts';
import { createTerminalAgent } from '../agent/terminal-agent.ts';
import type { TerminalSections } from '../files/sections.ts';
import { terminalFormat } from '../files/terminal-format.ts';
import { checkLinkAt } from './check-links.ts';
import { drawTerminalEvents } from './trials.ts';

async function loadTerminal(
  scenario: Scenario & TerminalSections,
  entry: ScenarioAgent,
  read: ReadData,
): Promise<Terminal> {
  const { problem, assumption } = await read(terminalFormat, entry);
  const links = scenario.links.filter(({ from, to }) => from === entry.id || to === entry.id);
  for (const link of links) checkLinkAt(link, entry.id, problem);
  return {
    ...usualTermsOf(scenario, entry),
    problem,
    assumption,
    settings: entry.settings as Terminal['settings'],
    links: links.map(({ refuse: _, ...link }) => link),
    vehicleLoans: scenario.vehicleLoans,
  };
}

export async function loadTerminals(
  scenario: Scenario & TerminalSections,
  entries: readonly ScenarioAgent[],
  read: ReadData,
): Promise<Loaded> {
  const terminals: Terminal[] = [];
  for (const entry of entries) terminals.push(await loadTerminal(scenario, entry, read));
  return {
    departments: terminals.map((terminal) => ({
      id: terminal.id,
      peers: terminal.peers,
      basis: {
        data: terminal.problem,
        terms: { links: terminal.links, vehicleLoans: terminal.vehicleLoans },
      },
      drawEvents: (random, count) => drawTerminalEvents(terminal, random, count),
      ...eventsOf(scenario, terminal.id, terminalEventSchema, (event, at) =>
        findEventFault(terminal, event, at),
      ),
      createAgent: (options) => createTerminalAgent({ ...terminal, ...options }),
    })),
    createCentralPlanner: () => createCentralPlanner(terminals),
    createAuditor: () => createTerminalAuditor(terminals),
  };
}
