import type { Scenario, ScenarioAgent } from '@parley/documents';
import { checkedEvent, type DepartmentEntry, type Loaded, type ReadData, usualTermsOf } from '@parley/kind';
import { createTerminalAuditor } from '../agent/audit/auditor.ts';
import { createCentralPlanner } from '../agent/central/central-planner.ts';
import { findEventFault, type TerminalEvent } from '../agent/events.ts';
import type { Terminal, TerminalData } from '../agent/terminal.ts';
import { createTerminalAgent } from '../agent/terminal-agent.ts';
import type { TerminalSections } from '../files/sections.ts';
import { terminalFormat } from '../files/terminal-format.ts';
import { checkLinkAt } from './check-links.ts';
import { liveTerminal } from './live-terminal.ts';
import { drawTerminalEvents } from './trials.ts';

export async function readTerminalData(
  _: Scenario,
  __: ScenarioAgent,
  read: ReadData,
): Promise<TerminalData> {
  const { problem, assumption, dates, source } = await read(terminalFormat);
  return { problem, assumption, start: dates?.start, feedDate: source?.date };
}

function terminalOf(scenario: Scenario & TerminalSections, entry: DepartmentEntry<TerminalData>): Terminal {
  const { problem } = entry.data;
  const links = scenario.links.filter(({ from, to }) => from === entry.id || to === entry.id);
  for (const link of links) checkLinkAt(link, entry.id, problem);
  return {
    ...usualTermsOf(scenario, entry),
    ...entry.data,
    settings: entry.settings as Terminal['settings'],
    links: links.map(({ refuse: _, ...link }) => link),
    vehicleLoans: scenario.vehicleLoans,
  };
}

export function loadTerminals(
  scenario: Scenario & TerminalSections,
  entries: readonly DepartmentEntry<TerminalData>[],
): Loaded<TerminalData> {
  const terminals = entries.map((entry) => terminalOf(scenario, entry));
  return {
    departments: terminals.map((terminal) => ({
      id: terminal.id,
      peers: terminal.peers,
      terms: { vehicleLoans: terminal.vehicleLoans },
      ties: Object.fromEntries(
        terminal.links.map((link) => [`the link from ${link.from} to ${link.to}`, link]),
      ),
      drawEvents: (random, count) => drawTerminalEvents(terminal, random, count),
      readEvent: (entry, data) =>
        checkedEvent(entry, findEventFault({ ...terminal, ...data }, entry.event as TerminalEvent, entry.at)),
      viewLive: (stored) => liveTerminal(terminal, stored),
      createAgent: (options) => createTerminalAgent({ ...terminal, ...options }),
    })),
    createCentralPlanner: () => createCentralPlanner(terminals),
    createAuditor: () => createTerminalAuditor(terminals),
  };
}
