import { sum } from 'd3-array';
import type { Run } from '../model/run.ts';
import { amount, counted } from '../model/wording.ts';
import { AgentTable } from './agent-table.tsx';
import { CostChart } from './cost-chart.tsx';
import { Partnerships } from './partnerships.tsx';
import { Unconfirmed } from './unconfirmed.tsx';

type FigureProps = { title: string; value: string; note: string; tone?: string };

function Figure({ title, value, note, tone = '' }: FigureProps) {
  return (
    <div class={`card figure ${tone}`}>
      <dt>{title}</dt>
      <dd class="value">{value}</dd>
      <dd class="muted">{note}</dd>
    </div>
  );
}

function activityOf(run: Run): Pick<FigureProps, 'note' | 'tone'> {
  const agents = [...run.agents.values()];
  const downCount = agents.filter(({ isAlive }) => !isAlive).length;
  const busyCount = agents.filter(({ isIdle }) => !isIdle).length;
  if (downCount > 0) return { note: `${counted(downCount, 'agent')} not answering`, tone: 'bad' };
  if (run.system?.settled) return { note: 'Nothing is left to negotiate', tone: 'good' };
  return { note: busyCount > 0 ? `${counted(busyCount, 'agent')} at work` : 'More is to come', tone: 'busy' };
}

function Figures({ run }: { readonly run: Run }) {
  const cost = run.system?.cost ?? null;
  const partnerships = [...run.partnerships.values()];
  const troubled = [...run.agents.values()].filter(({ problems }) => problems.length > 0).length;
  return (
    <dl class="figures">
      <Figure title="State" value={run.system?.settled ? 'Settled' : 'Not settled'} {...activityOf(run)} />
      <Figure
        title="Total cost"
        value={cost === null ? '–' : amount(cost)}
        note={
          cost === null ? 'Not all have a plan yet' : `First seen at ${amount(run.costs[0]?.cost ?? cost)}`
        }
      />
      <Figure
        title="Deals between departments"
        value={amount(sum(partnerships, ({ deals }) => deals))}
        note={`Saved ${amount(sum(partnerships, ({ saving }) => saving))}; ${counted(run.messageCount, 'message')} in all`}
      />
      <Figure
        title="Open problems"
        value={troubled === 0 ? 'None' : `In ${counted(troubled, 'department')}`}
        note={troubled === 0 ? 'No department reports any' : 'Listed below'}
        tone={troubled === 0 ? '' : 'warning'}
      />
    </dl>
  );
}

export function Overview({ run }: { readonly run: Run }) {
  return (
    <>
      <Unconfirmed run={run} />
      <Figures run={run} />
      <section class="card">
        <h2>Departments</h2>
        <AgentTable run={run} />
      </section>
      <div class="halves">
        <section class="card">
          <h2>Total cost over time</h2>
          <CostChart costs={run.costs} />
        </section>
        <section class="card">
          <h2>Who deals with whom</h2>
          <Partnerships run={run} />
        </section>
      </div>
    </>
  );
}
