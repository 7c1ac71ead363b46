import type { SharedReport } from '../../frames.ts';
import { type PlanProps, useKindPages } from '../kind-page.ts';
import { minuteOf, type Run } from '../model/run.ts';
import { amount } from '../model/wording.ts';
import { DepartmentChoice, departmentFor } from '../parts/department-choice.tsx';
import { Lines } from '../parts/lines.tsx';
import { adjust, linkTo, type Settings } from '../shell/route.ts';
import { RepairRecord } from './repair-record.tsx';

function Drawing(props: PlanProps<SharedReport>) {
  const page = useKindPages().get(props.report.kind);
  if (page) return <page.Plan {...props} />;
  // Of a kind that was defined through the API, the page knows only that its plan is JSON.
  return <pre class="card">{JSON.stringify(props.report.plan, null, 2)}</pre>;
}

function Private({ agent }: { readonly agent: string }) {
  return (
    <section class="card narrow">
      <h2>{agent} does not share its plan</h2>
      <p>
        A plan stays with its department unless the department chooses to show it. To do so, add{' '}
        <code>sharesPlan: true</code> to the entry of {agent} in the scenario file, and start its agent again.
      </p>
      <p>
        You can still follow <a href={linkTo('negotiations', { agent })}>its negotiations</a> and{' '}
        <a href={linkTo('report', { agent })}>report an event</a>.
      </p>
    </section>
  );
}

function Plan({ run, agent, settings }: { run: Run; agent: string; settings: Settings }) {
  const frame = run.plans.get(agent);
  if (!frame) return <p class="card empty">{agent} has not made its first plan yet.</p>;
  const { report, before } = frame;
  const showsChanges = settings.changes === 'on';
  return (
    <>
      {report.violations.length > 0 && (
        <section class="notice bad">
          <h2>This plan breaks hard rules</h2>
          <Lines lines={report.violations.map(({ message }) => message)} most={5} />
        </section>
      )}
      {showsChanges && <RepairRecord repair={report.repairs?.at(-1)} hasBefore={before !== null} />}
      <Drawing
        key={agent}
        agent={agent}
        report={report}
        before={showsChanges ? before : null}
        minute={minuteOf(run)}
        settings={settings}
      />
    </>
  );
}

export function PlansView({ run, settings }: { readonly run: Run; readonly settings: Settings }) {
  const department = departmentFor(run, settings.agent);
  const cost = department && run.plans.get(department.id)?.report.cost;
  return (
    <>
      <div class="toolbar inline">
        <DepartmentChoice run={run} view="plans" chosen={department} keeps={{ changes: settings.changes }} />
        {department?.sharesPlan && (
          <label class="switch">
            <input
              type="checkbox"
              checked={settings.changes === 'on'}
              onChange={(event) => adjust({ changes: event.currentTarget.checked ? 'on' : undefined })}
            />
            Show what the last repair changed
          </label>
        )}
        {cost !== undefined && <strong class="last">Cost {amount(cost)}</strong>}
      </div>
      {!department && <p class="card empty">There is no such department. Choose one above.</p>}
      {department?.sharesPlan === true && <Plan run={run} agent={department.id} settings={settings} />}
      {department?.sharesPlan === false && <Private agent={department.id} />}
    </>
  );
}
