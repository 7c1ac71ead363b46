import type { Field, Form, Values } from '@parley/monitor/page';
import { distinct, moment, named, type Option } from '@parley/monitor/page';
import { operationsSection } from './operations-input.tsx';
import type { SharedSiteReport } from './report.ts';

const machineField = (report: SharedSiteReport | undefined): Field => ({
  name: 'machine',
  label: 'Machine',
  type: 'text',
  options: report && named(report.machines.map(({ id }) => id)),
});

function pinFields(report: SharedSiteReport | undefined, minute: number, values: Values): Field[] {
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

export function siteForms(report: SharedSiteReport | undefined, minute: number, values: Values): Form[] {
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
      section: operationsSection(machineField(report)),
    },
    {
      type: 'pin',
      title: 'Pin',
      purpose: 'Keeps an operation on its machine and at its time.',
      fields: pinFields(report, minute, values),
    },
  ];
}
