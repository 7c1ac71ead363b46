import { type Dates, InputError, type Scenario } from '@parley/documents';
import type { Report } from '@parley/protocol';
import type { SiteReport } from '../../../../agents/site/agent/report.ts';
import type { TerminalReport } from '../../../../agents/terminal/agent/report.ts';
import type { WardReport } from '../../../../agents/ward/agent/report.ts';
import type { WardFile } from '../../../../agents/ward/files/yaml/parse-ward.ts';
import type { Post } from '../../../../agents/ward/model/index.ts';
import { readProblem } from '../files/read-problem.ts';
import type { PlanView } from './views.ts';

const postKey = ({ day, shift, skill }: Post): string => JSON.stringify([day, shift, skill]);

function rosterView(report: WardReport, dates: Dates | undefined, file?: WardFile): PlanView {
  const { id, days, firstWeekday, staff, shifts, gaps, absences, demands } = report;
  const problem = file?.problem;
  const assignments = report.plan.assignments.map(({ ward, ...each }) =>
    ward === id ? each : { ...each, lentTo: ward },
  );
  const borrowed = report.borrowed.map((each) => ({ ...each, staff: each.staff ?? '?' }));
  const demand = problem && [
    ...new Map([...problem.cover, ...demands].map((row) => [postKey(row), row])).values(),
  ];
  const facts = { days, firstWeekday, staff, shifts, gaps, absences, problem, demand };
  return { kind: 'ward', title: id, key: id, dates, ...facts, plan: { assignments, borrowed } };
}

function shopView(report: SiteReport, dates: Dates | undefined): PlanView {
  const { id: title, plan, setups, orders, pastDowntime = [] } = report;
  const machines = report.machines.map((each) => ({
    ...each,
    downtime: [...pastDowntime.filter(({ machine }) => machine === each.id), ...each.downtime],
  }));
  return {
    kind: 'shop',
    title,
    dates,
    machines,
    operations: plan.operations,
    rejected: plan.rejected ?? [],
    setups,
    orders,
  };
}

/** `status` needs no data file, so one that cannot be read only leaves out what it would add. */
async function dataOf({ agents, dates, encoding }: Scenario, id: string) {
  const path = agents.find((agent) => agent.id === id)?.dataPath ?? '';
  return readProblem(path, { dates, encoding, notify() {} }).catch((error) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
}

/** Undefined for a kind that has no files but JSON. */
export async function viewOfReport(report: Report, scenario: Scenario): Promise<PlanView | undefined> {
  const { id, kind } = report;
  if (!report.planned || !['ward', 'scheduler', 'terminal'].includes(kind)) return undefined;
  const file = kind === 'ward' || !scenario.dates ? await dataOf(scenario, id) : undefined;
  const dates = scenario.dates ?? file?.dates;
  if (kind === 'scheduler') return shopView(report as SiteReport, dates);
  if (kind === 'terminal') return { kind, title: id, dates, plan: (report as TerminalReport).plan };
  return rosterView(report as WardReport, dates, file?.kind === 'ward' ? file : undefined);
}
