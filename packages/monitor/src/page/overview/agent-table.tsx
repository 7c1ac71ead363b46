import type { AgentSummary, Hello } from '../../frames.ts';
import { kindName, useKindPages } from '../kind-page.ts';
import type { Run } from '../model/run.ts';
import { amount } from '../model/wording.ts';
import { Badge } from '../parts/badge.tsx';
import { Paged } from '../parts/paged.tsx';
import { type Column, Table } from '../parts/table.tsx';
import { linkTo } from '../shell/route.ts';

type Row = Hello['agents'][number] & {
  readonly kindName: string;
  readonly summary: AgentSummary | undefined;
};

function health({ summary }: Row) {
  if (!summary) return <Badge tone="plain">Not heard from</Badge>;
  if (!summary.isAlive) return <Badge tone="bad">Not answering</Badge>;
  return summary.isIdle ? <Badge tone="good">Alive, idle</Badge> : <Badge tone="busy">Alive, at work</Badge>;
}

function problems({ summary }: Row) {
  if (!summary?.problems.length) return <span class="muted">{summary?.hasPlan ? 'None' : '–'}</span>;
  return <Badge tone="warning">{summary.problems.join('; ')}</Badge>;
}

function links({ id: agent, kind, sharesPlan }: Row) {
  if (kind === 'coordinator') return null;
  return (
    <span class="links">
      <a href={linkTo('plans', { agent })}>{sharesPlan ? 'Plan' : 'Plan (private)'}</a>
      <a href={linkTo('negotiations', { agent })}>Negotiations</a>
      <a href={linkTo('report', { agent })}>Report</a>
    </span>
  );
}

const hasCost = (row: Row): row is Row & { summary: AgentSummary } =>
  row.kind !== 'coordinator' && row.summary?.hasPlan === true;

const COLUMNS: readonly Column<Row>[] = [
  { title: 'Name', cell: ({ id }) => <strong>{id}</strong> },
  { title: 'Kind', cell: (row) => row.kindName },
  { title: 'Agent', cell: health },
  { title: 'Cost', isNumber: true, cell: (row) => (hasCost(row) ? amount(row.summary.cost) : '–') },
  { title: 'Open problems', cell: problems },
  { title: 'Go to', cell: links },
];

export function AgentTable({ run }: { readonly run: Run }) {
  const pages = useKindPages();
  const rows = run.hello.agents.map((agent) => ({
    ...agent,
    kindName: kindName(pages, agent.kind),
    summary: run.agents.get(agent.id),
  }));
  return (
    <Paged setting="page" items={rows} size={25}>
      {(shown) => <Table label="Departments" columns={COLUMNS} rows={shown} keyOf={({ id }) => id} />}
    </Paged>
  );
}
