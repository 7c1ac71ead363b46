import type { SitePlan } from '../../plans.ts';
import { distinct } from '../model/collections.ts';
import { moment } from '../model/wording.ts';
import { named, type Option } from '../parts/choice.tsx';
import type { Field, Form, Values } from './form.ts';

export const machineField = (report: SitePlan | undefined): Field => ({
  name: 'machine',
  label: 'Machine',
  type: 'text',
  options: report && named(report.machines.map(({ id }) => id)),
});

function pinFields(report: SitePlan | undefined, minute: number, values: Values): Field[] {
  const coming = report?.plan.operations.filter(({ start }) => start >= minute);
  const operations = coming
    ?.filter(({ order }) => order === values.order)
    .map(
      ({ operation, machine, start }): Option => [operation, `${operation} on ${machine}, ${moment(start)}`],
    );
  return [
    {
      name: 'order',
      label: 'Order',
      type: 'text',
      options: coming && named(distinct(coming.map(({ order }) => order))),
    },
    { name: 'operation', label: 'Operation', type: 'text', options: operations },
  ];
}

export function siteForms(report: SitePlan | undefined, minute: number, values: Values): Form[] {
  return [
    {
      type: 'breakdown',
      title: 'Breakdown',
      purpose: 'A machine stops. Its running work pauses, and the site repairs its schedule.',
      fields: [machineField(report), { name: 'duration', label: 'Minutes down', type: 'whole', least: 1 }],
    },
    {
      type: 'order',
      title: 'New order',
      purpose: 'The site fits the order in, or has another site make it.',
      fields: [
        { name: 'id', label: 'Order name', type: 'text' },
        { name: 'due', label: 'Due at minute', type: 'minute', isOptional: true },
        { name: 'tardinessCost', label: 'Cost a minute late', type: 'decimal', isOptional: true },
      ],
    },
    {
      type: 'pin',
      title: 'Pin',
      purpose: 'Keeps an operation on its machine and at its time.',
      fields: pinFields(report, minute, values),
    },
  ];
}
