import type { PlanProps } from '@parley/monitor/page';
import {
  adjust,
  amount,
  Badge,
  Choice,
  type Column,
  Lines,
  named,
  Paged,
  shortMoment,
  Table,
} from '@parley/monitor/page';
import { useMemo } from 'preact/hooks';
import { type Departure, departuresOf } from './departures.ts';
import { QueueChart } from './queue-chart.tsx';
import type { SharedTerminalReport } from './report.ts';

function statusOf({ time, change, isPinned, isFrozen, formerPassengers }: Departure, minute: number): string {
  if (change === 'dropped') return 'Dropped';
  const marks = [
    time < minute ? 'Left' : time === minute ? 'Leaving' : 'Planned',
    isPinned && '◆ pinned',
    isFrozen && 'frozen',
    change === 'added' && 'new',
    change === 'reloaded' && `had ${formerPassengers}`,
  ];
  return marks.filter(Boolean).join(', ');
}

const departureColumns = (minute: number): Column<Departure>[] => [
  { title: 'Time', cell: ({ time }) => <strong title={`Minute ${time}`}>{shortMoment(time)}</strong> },
  { title: 'Destination', cell: ({ destination }) => destination },
  { title: 'Passengers', isNumber: true, cell: ({ passengers }) => amount(passengers) },
  { title: 'Status', cell: (departure) => statusOf(departure, minute) },
];

const DESTINATION_COLUMNS: readonly Column<SharedTerminalReport['destinations'][number]>[] = [
  { title: 'Destination', cell: ({ destination }) => destination },
  { title: 'Carried', isNumber: true, cell: ({ passengers }) => amount(passengers) },
  {
    title: 'Mean wait',
    isNumber: true,
    cell: ({ waitingMinutes, passengers }) =>
      passengers > 0 ? `${(waitingMinutes / passengers).toFixed(1)} min` : '–',
  },
  { title: 'Longest', isNumber: true, cell: ({ longestWait }) => `${amount(longestWait)} min` },
  {
    title: 'Stranded',
    isNumber: true,
    cell: ({ stranded }) => (stranded > 0 ? <Badge tone="bad">{amount(stranded)}</Badge> : 0),
  },
];

const loansOf = ({ loans }: SharedTerminalReport): string[] =>
  loans.map(
    ({ role, peer, start, end }) =>
      `A vehicle ${role === 'lender' ? 'lent to' : 'borrowed from'} ${peer}, ${shortMoment(start)} to ${shortMoment(end)}`,
  );

function Departures({ departures, minute }: { departures: readonly Departure[]; minute: number }) {
  const firstChanged = departures.findIndex(({ change }) => change !== null);
  const next = departures.findLastIndex(({ time }) => time < minute) + 1;
  return (
    <Paged setting="page" items={departures} size={12} opensAt={firstChanged < 0 ? next : firstChanged}>
      {(shown) => (
        <Table
          label="Departures"
          columns={departureColumns(minute)}
          rows={shown}
          keyOf={({ key }) => key}
          classOf={({ change, time }) => (change ? `changed ${change}` : time < minute ? 'muted' : '')}
        />
      )}
    </Paged>
  );
}

export function Board({ agent, report, before, minute, settings }: PlanProps<SharedTerminalReport>) {
  const departures = useMemo(() => departuresOf(report, before), [report, before]);
  const shown = departures.filter(({ destination }) => (settings.to ?? destination) === destination);
  return (
    <div class="halves">
      <section class="card board">
        <div class="heading spread inline">
          <h2>Departures from {agent}</h2>
          <Choice
            label="To"
            value={settings.to}
            options={[
              ['', 'All destinations'],
              ...named(report.destinations.map((each) => each.destination)),
            ]}
            onChoose={(to) => adjust({ to, page: undefined })}
          />
        </div>
        <Departures departures={shown} minute={minute} />
      </section>
      <div class="stack">
        <section class="card">
          <h2>Passengers waiting, for all destinations</h2>
          <QueueChart queue={report.queue} departures={departures} minute={minute} />
          {report.assumption && <p class="muted small">{report.assumption}</p>}
        </section>
        <section class="card">
          <h2>Service</h2>
          <Paged setting="lines" items={report.destinations} size={10}>
            {(rows) => (
              <Table
                label="Service"
                columns={DESTINATION_COLUMNS}
                rows={rows}
                keyOf={(row) => row.destination}
              />
            )}
          </Paged>
          {report.loans.length > 0 && <Lines lines={loansOf(report)} />}
        </section>
      </div>
    </div>
  );
}
