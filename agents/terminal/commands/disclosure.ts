import { type KindDisclosurePolicy, sumOf } from '@parley/kind';
import { counted, someOf } from '@parley/kind/text';
import type { Move, Period, Task } from '../agent/deals/contract.ts';
import type { TerminalReport } from '../agent/report.ts';

const spanOf = ({ start, end }: Period): string => `minute ${start} to ${end}`;

function termOf(item: Move | Period): string {
  if (item.type === 'vehicle') return `lends a vehicle from ${spanOf(item)}`;
  const times = item.vehicles.map(({ time }) => time);
  return times.length === 0
    ? `takes no departure at minute ${item.from}`
    : `takes departures at minute ${times.join(', ')}`;
}

export const terminalDisclosure: KindDisclosurePolicy<TerminalReport> = {
  about(message) {
    if ('bid' in message)
      return someOf(([...message.bid.gives, ...message.bid.takes] as (Move | Period)[]).map(termOf));
    if (message.type !== 'Announce') return undefined;
    const task = message.task as Task;
    return task.purpose === 'vehicles'
      ? `Lend a vehicle: ${someOf(task.options.map(spanOf))}`
      : `Improve the connection, by any of ${counted(task.options.length, 'move')}`;
  },
  problemsOf({ destinations, unplanned = [] }) {
    const stranded = sumOf(destinations, (line) => line.stranded);
    return [
      ...(stranded === 0 ? [] : [`${counted(stranded, 'passenger')} left behind`]),
      ...unplanned.map(({ from }) => `${from} has a service day more`),
    ];
  },
};
