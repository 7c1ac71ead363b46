import type { ComponentChildren } from 'preact';
import type { Option } from '../parts/choice.tsx';

/** What has been typed or chosen, by field name. */
export type Values = Readonly<Record<string, string | undefined>>;

export interface Field {
  /** The key in the event. */
  readonly name: string;
  readonly label: string;
  /** A `minute` is a whole number on the scenario's clock. */
  readonly type: 'text' | 'whole' | 'decimal' | 'minute';
  readonly least?: number;
  readonly isOptional?: boolean;
  /** From a shared plan. Without them the value is typed. */
  readonly options?: readonly Option[];
  /** Offered while typing, where the plan may not list all that is allowed. */
  readonly suggestions?: readonly string[];
  readonly hint?: string;
}

/** Input that a flat list of fields cannot hold, such as a list that grows. It is shown below the fields. */
export interface FormSection<Value = unknown> {
  readonly initial: Value;
  render(value: Value, onChange: (value: Value) => void): ComponentChildren;
  /** The event's content, from the keys of the fields and this section's value. */
  eventOf(keys: Readonly<Record<string, string | number>>, value: Value): object;
}

export interface Form {
  readonly type: string;
  readonly title: string;
  readonly purpose: string;
  readonly fields: readonly Field[];
  readonly section?: FormSection;
}

/** A choice that the plan no longer offers counts as not made. */
export function entryOf({ name, options }: Field, values: Values): string {
  const entry = values[name] ?? '';
  if (!options) return entry;
  return options.some(([value]) => value === entry) ? entry : '';
}

/** The fields that are filled in, as the keys of an event. */
export function keysOf(fields: readonly Field[], values: Values): Record<string, string | number> {
  return Object.fromEntries(
    fields.flatMap((field) => {
      const entry = field.options ? entryOf(field, values) : entryOf(field, values).trim();
      return entry === '' ? [] : [[field.name, field.type === 'text' ? entry : Number(entry)]];
    }),
  );
}

/** What was entered, in the form's own words. */
export function summaryOf(fields: readonly Field[], values: Values): string {
  return fields
    .flatMap((field) => {
      const entry = entryOf(field, values);
      const text = field.options?.find(([value]) => value === entry)?.[1] ?? entry;
      return text === '' ? [] : `${field.label}: ${text}`;
    })
    .join(' · ');
}
