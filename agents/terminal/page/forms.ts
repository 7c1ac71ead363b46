import type { Field, Form, Values } from '@parley/monitor/page';
import { named, type Option, shortMoment } from '@parley/monitor/page';
import { group } from 'd3-array';
import type { SharedTerminalReport } from './report.ts';

function delayFields(report: SharedTerminalReport | undefined): Field[] {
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
    { name: 'minutes', label: 'Minutes late', type: 'whole', least: 1 },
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
  const times = report?.plan.departures
    .filter((each) => each.destination === values.destination && each.time >= minute)
    .map(({ time }): Option => [String(time), shortMoment(time)]);
  return [
    {
      type: 'delay',
      title: 'Delay',
      purpose: 'An arrival is late. Name its vehicle, the minute at which it was due, or both.',
      fields: delayFields(report),
    },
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
      fields: [
        destination,
        { name: 'time', label: times ? 'Departure' : 'Leaves at minute', type: 'minute', options: times },
      ],
    },
  ];
}
