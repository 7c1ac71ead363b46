import { useState } from 'preact/hooks';
import { momentAndMinute } from '../model/wording.ts';
import type { Department } from '../parts/department-choice.tsx';
import { FieldInput } from './field-input.tsx';
import { type Field, type Form, keysOf, summaryOf, type Values } from './form.ts';
import { ReceiptNotice } from './receipt-notice.tsx';
import { useSending } from './use-sending.ts';

interface Props {
  readonly department: Department;
  /** What a field offers may depend on what another holds. */
  readonly formFor: (values: Values) => Form;
  readonly minute: number;
}

const timeField = (minute: number): Field => ({
  name: 'at',
  label: 'Report at a later minute',
  type: 'minute',
  least: Math.max(0, minute),
  isOptional: true,
  hint: `Leave empty for now: ${momentAndMinute(minute)}`,
});

export function EventForm({ department, formFor, minute }: Props) {
  const [values, setValues] = useState<Values>({});
  const [summary, setSummary] = useState('');
  const { outcome, send } = useSending();
  const { type, title, purpose, fields, section } = formFor(values);
  const [sectionValue, setSectionValue] = useState(section?.initial);
  const at = timeField(minute);
  const submit = async (submission: Event) => {
    submission.preventDefault();
    const keys = keysOf(fields, values);
    const event = section?.eventOf(keys, sectionValue) ?? keys;
    if (!(await send({ agent: department.id, type, ...event, ...keysOf([at], values) }))) return;
    setSummary(summaryOf(fields, values));
    setValues({});
    setSectionValue(section?.initial);
  };
  return (
    <form class="event" aria-label={title} onSubmit={submit}>
      <p class="muted">{purpose}</p>
      <div class="fields">
        {fields.map((field) => (
          <FieldInput key={field.name} field={field} values={values} onChange={setValues} />
        ))}
      </div>
      {section?.render(sectionValue, setSectionValue)}
      <FieldInput field={at} values={values} onChange={setValues} />
      <button type="submit" class="primary" aria-disabled={outcome === 'sending'}>
        Send to {department.id}
      </button>
      <div role="status">
        <ReceiptNotice outcome={outcome} to={department} summary={summary} />
      </div>
    </form>
  );
}
