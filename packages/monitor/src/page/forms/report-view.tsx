import type { LiveFeed } from '../feeds/live-feed.ts';
import { useKindPages } from '../kind-page.ts';
import { minuteOf, type Run } from '../model/run.ts';
import { type Department, DepartmentChoice, departmentFor } from '../parts/department-choice.tsx';
import { linkTo, type Settings } from '../shell/route.ts';
import { TokenForm } from '../shell/token-form.tsx';
import { EventForm } from './event-form.tsx';
import type { Form, Values } from './form.ts';

const PRESENCE_FORMS: readonly Form[] = [
  {
    type: 'leave',
    title: 'Stop dealing',
    purpose:
      'The department leaves the system. What it has agreed with the others for the future ends, and it plans alone.',
    fields: [],
  },
  {
    type: 'join',
    title: 'Start dealing',
    purpose: 'The department deals with the others from now on.',
    fields: [],
  },
];

function Forms({ run, department, type }: { run: Run; department: Department; type: string | undefined }) {
  const page = useKindPages().get(department.kind);
  const report = run.plans.get(department.id)?.report;
  const formsFor = (values: Values) => [
    ...(page?.forms(report?.kind === department.kind ? report : undefined, minuteOf(run), values) ?? []),
    ...(page ? PRESENCE_FORMS : []),
  ];
  const forms = formsFor({});
  const chosen = forms.find((form) => form.type === type) ?? forms[0];
  if (!chosen) return <p>This page has no forms for a {department.kind}.</p>;
  return (
    <>
      <nav class="tabs" aria-label="Kind of event">
        {forms.map((form) => (
          <a
            key={form.type}
            href={linkTo('report', { agent: department.id, event: form.type })}
            aria-current={form === chosen ? 'page' : undefined}
          >
            {form.title}
          </a>
        ))}
      </nav>
      <EventForm
        key={`${department.id} ${chosen.type}`}
        department={department}
        formFor={(values) => formsFor(values)[forms.indexOf(chosen)] ?? chosen}
        minute={minuteOf(run)}
      />
    </>
  );
}

export function ReportView({ run, settings, live }: { run: Run; settings: Settings; live: LiveFeed | null }) {
  const department = departmentFor(run, settings.agent);
  return (
    <section class="card narrow">
      <h2>Report an event</h2>
      {!live && <p>This is a recording, so nothing can be reported to it.</p>}
      {live && !run.hello.mayCommand && (
        <>
          <p>
            You may watch, but not report events or pin work. That takes a token with the right to command.
          </p>
          {live.connection !== 'refused' && <TokenForm live={live} />}
        </>
      )}
      {live && run.hello.mayCommand && (
        <>
          <DepartmentChoice run={run} view="report" chosen={department} />
          {department && <Forms run={run} department={department} type={settings.event} />}
        </>
      )}
    </section>
  );
}
