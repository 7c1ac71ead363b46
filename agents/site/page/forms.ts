import type { Field, Form, Values } from '@parley/monitor/page';
import { distinct, moment, named, type Option } from '@parley/monitor/page';
import { durationsSection, operationsSection } from './operations-input.tsx';
import type { SharedSiteReport } from './report.ts';

type Report = SharedSiteReport | undefined;
type Slot = SharedSiteReport['plan']['operations'][number];

const optional = (field: Field): Field => ({ ...field, isOptional: true });
const minuteField = (name: string, label: string): Field => ({ name, label, type: 'minute' });
const costField = (name: string, label: string): Field => ({
  name,
  label,
  type: 'decimal',
  isOptional: true,
});

/** As an event names it: another site's order goes by that site's name too. */
const nameOf = ({ order, home }: Pick<Slot, 'order' | 'home'>): string =>
  home === undefined ? order : `${home}/${order}`;

const machineField = (report: Report): Field => ({
  name: 'machine',
  label: 'Machine',
  type: 'text',
  options: report && named(report.machines.map(({ id }) => id)),
});

/** To choose among the slots. An order that another site makes is in no list, so with `isTyped` any name will do. */
function operationFields(slots: readonly Slot[] | undefined, values: Values, isTyped = true): [Field, Field] {
  const orders = slots && distinct(slots.map(nameOf));
  const operations = slots
    ?.filter((slot) => nameOf(slot) === values.order)
    .map(
      ({ operation, machine, start }): Option => [operation, `${operation} on ${machine}, ${moment(start)}`],
    );
  return [
    {
      name: 'order',
      label: 'Order',
      type: 'text',
      ...(isTyped ? { suggestions: orders } : { options: orders && named(orders) }),
    },
    {
      name: 'operation',
      label: 'Operation',
      type: 'text',
      options: isTyped && !operations?.length ? undefined : operations,
    },
  ];
}

function machineForms(machine: Field): Form[] {
  const period = [machine, minuteField('start', 'From minute'), minuteField('end', 'Until minute')];
  return [
    {
      type: 'breakdown',
      title: 'Breakdown',
      purpose: 'A machine stops. Its running work pauses, and the site repairs its schedule.',
      fields: [machine, { name: 'duration', label: 'Minutes down', type: 'whole', least: 1 }],
    },
    {
      type: 'repaired',
      title: 'Repaired',
      purpose: 'A machine that is down works again.',
      fields: [machine],
    },
    {
      type: 'downtime',
      title: 'Planned downtime',
      purpose: 'A machine will not work for a time.',
      fields: period,
    },
    {
      type: 'overtime',
      title: 'Overtime',
      purpose: 'A machine will work outside its usual hours.',
      fields: period,
    },
  ];
}

function orderForms(machine: Field, [order, operation]: [Field, Field]): Form[] {
  const due = optional(minuteField('due', 'Due at minute'));
  const lateness = costField('tardinessCost', 'Cost a minute late');
  return [
    {
      type: 'order',
      title: 'New order',
      purpose: 'The site fits the order in, or has another site make it.',
      fields: [{ name: 'id', label: 'Order name', type: 'text' }, due, lateness],
      section: operationsSection(machine),
    },
    {
      type: 'amend',
      title: 'Amend an order',
      purpose: 'Fill in what changes. To change how long an operation takes, name it and give its minutes.',
      fields: [
        order,
        due,
        optional(minuteField('deadline', 'Deadline at minute')),
        optional(minuteField('release', 'Released at minute')),
        lateness,
        costField('earlinessCost', 'Cost a minute early'),
        optional(operation),
      ],
      section: durationsSection(machine),
    },
    {
      type: 'material',
      title: 'Material',
      purpose: 'The material for an order, or for one operation, comes later or earlier than planned.',
      fields: [order, optional(operation), minuteField('until', 'Comes at minute')],
    },
    {
      type: 'cancel',
      title: 'Cancel an order',
      purpose: 'What has begun is finished, and the rest is dropped.',
      fields: [order],
    },
  ];
}

function workForms([order, operation]: [Field, Field]): Form[] {
  const time: Field = { ...optional(minuteField('time', 'At minute')), hint: 'Leave empty for now' };
  return [
    {
      type: 'started',
      title: 'Started',
      purpose: 'An operation has begun.',
      fields: [order, operation, time],
    },
    {
      type: 'finished',
      title: 'Finished',
      purpose: 'An operation is done.',
      fields: [order, operation, time],
    },
    {
      type: 'overrun',
      title: 'Overrun',
      purpose: 'An operation takes longer than planned.',
      fields: [order, operation, { name: 'minutes', label: 'Minutes more', type: 'whole', least: 1 }],
    },
    {
      type: 'scrap',
      title: 'Scrap',
      purpose: 'The order is made again, from its start or from the operation that you name.',
      fields: [order, optional(operation)],
    },
    { type: 'rework', title: 'Rework', purpose: 'One operation is done again.', fields: [order, operation] },
  ];
}

export function siteForms(report: Report, minute: number, values: Values): Form[] {
  const [machine, slots] = [machineField(report), report?.plan.operations];
  const coming = slots?.filter(({ start }) => start >= minute);
  const pinned = coming?.filter((slot) =>
    report?.pins.some((pin) => nameOf(pin) === nameOf(slot) && pin.operation === slot.operation),
  );
  return [
    ...machineForms(machine),
    ...orderForms(
      machine,
      operationFields(
        coming?.filter(({ home }) => home === undefined),
        values,
      ),
    ),
    ...workForms(operationFields(slots, values)),
    {
      type: 'pin',
      title: 'Pin',
      purpose: 'Keeps an operation on its machine and at its time.',
      fields: operationFields(coming, values, false),
    },
    {
      type: 'unpin',
      title: 'Unpin',
      purpose: 'Lets an operation move again.',
      fields: operationFields(pinned, values),
    },
  ];
}
