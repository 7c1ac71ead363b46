import type { Field, Form, Values } from '@parley/monitor/page';
import { named, type Option, shortMoment } from '@parley/monitor/page';
import { group } from 'd3-array';
import type { SharedTerminalReport } from './report.ts';

function arrivalFields(report: SharedTerminalReport | undefined): Field[] {
  const vehicles = [...group(report?.vehicles ?? [], ({ vehicle }) => vehicle)].map(
    ([vehicle, calls]): Option => [
      vehicle,
      `${vehicle}, due ${calls.map(({ time }) => shortMoment(time)).join(', ')}`,
    ],
  );
  const options = vehicles.length > 0 ? vehicles : undefined;
  return [
    { name: 'vehicle', label: 'Vehicle', type: 'text', isOptional: true, options },
    { name: 'time', label: 'Due at minute', type: 'minute', isOptional: true },
  ];
}

function arrivalForms(report: SharedTerminalReport | undefined, destination: Field): Form[] {
  const arrival = arrivalFields(report);
  return [
    {
      type: 'delay',
      title: 'Delay',
      purpose: 'An arrival is late. Name its vehicle, the minute at which it was due, or both.',
      fields: [...arrival, { name: 'minutes', label: 'Minutes late', type: 'whole', least: 1 }],
    },
    {
      type: 'correction',
      title: 'Corrected delay',
      purpose: 'This replaces all delays reported of an arrival. With 0, it is on time.',
      fields: [...arrival, { name: 'minutes', label: 'Minutes late in all', type: 'whole', least: 0 }],
    },
    {
      type: 'cancel',
      title: 'Cancellation',
      purpose:
        'An arrival does not come. For a departure that does not run, give its minute and its destination.',
      fields: [
        ...arrival,
        { ...destination, label: 'Destination of the departure', isOptional: true },
        {
          name: 'minutes',
          label: 'No other departure for minutes',
          type: 'whole',
          least: 1,
          isOptional: true,
        },
      ],
    },
  ];
}

export function terminalForms(
  report: SharedTerminalReport | undefined,
  minute: number,
  values: Values,
): Form[] {
  const destination: Field = {
    name: 'destination',
    label: 'Destination',
    type: 'text',
    options: report && named(report.destinations.map((each) => each.destination)),
  };
  const departure = (slots: SharedTerminalReport['pins'] | undefined): Field => {
    const options = slots
      ?.filter((each) => each.destination === values.destination && each.time >= minute)
      .map(({ time }): Option => [String(time), shortMoment(time)]);
    return { name: 'time', label: options ? 'Departure' : 'Leaves at minute', type: 'minute', options };
  };
  return [
    ...arrivalForms(report, destination),
    {
      type: 'surge',
      title: 'Surge',
      purpose: 'More passengers come than were expected.',
      fields: [
        destination,
        { name: 'passengers', label: 'Passengers', type: 'whole', least: 1 },
        { name: 'time', label: 'Arriving at minute', type: 'minute', isOptional: true },
      ],
    },
    {
      type: 'pin',
      title: 'Pin',
      purpose: 'This departure must run.',
      fields: [destination, departure(report?.plan.departures)],
    },
    {
      type: 'unpin',
      title: 'Unpin',
      purpose: 'This departure may move or be dropped again.',
      fields: [destination, departure(report?.pins)],
    },
  ];
}
