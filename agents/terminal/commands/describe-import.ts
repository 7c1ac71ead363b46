import { clockOf } from '@parley/documents';
import { counted, printable } from '@parley/kind/text';
import { describeTimetable, scorePublished } from './describe-timetable.ts';
import type { Imported } from './import-gtfs.ts';

const NO_TRANSFERS =
  'Nobody changes vehicles here on this date, so no departure is needed and the two costs say nothing about the timetable.';
const ONLY_THESE_PASSENGERS =
  'Both costs count only these passengers. The published timetable also serves riders who stay on board or board elsewhere, so the difference overstates what could be saved.';

/** The document that `--json` prints. */
export function reportImport({ hub, file, solution }: Imported) {
  const { arrivals } = file.problem;
  const published = scorePublished(file);
  const [first, last] = [hub.arrivals[0], hub.arrivals.at(-1)];
  const passengers = arrivals.reduce((sum, group) => sum + group.passengers, 0);
  const { feasible, cost, lowerBound, plan } = solution;
  return {
    stop: hub.stop,
    name: hub.name,
    date: hub.date,
    vehicleArrivals: hub.arrivals.length,
    calls: hub.calls,
    routesArriving: new Set(hub.arrivals.map(({ trip }) => trip.route)).size,
    firstArrival: first ? clockOf(first.minute) : null,
    lastArrival: last ? clockOf(last.minute) : null,
    destinations: hub.lines.map(({ id }) => id),
    passengers,
    vehiclesWithTransfers: new Set(arrivals.flatMap(({ vehicle }) => vehicle ?? [])).size,
    assumption: file.assumption,
    caveat: passengers === 0 ? NO_TRANSFERS : ONLY_THESE_PASSENGERS,
    published: { feasible: published?.feasible, cost: published?.cost, departures: file.published?.length },
    optimised: { feasible, cost, lowerBound, departures: plan.departures.length },
    vehicles: hub.arrivals.map(({ vehicle, trip, minute }) => ({
      vehicle,
      trip: trip.id,
      time: clockOf(minute),
    })),
    plan,
  };
}

export function describeImport(imported: Imported): string[] {
  const report = reportImport(imported);
  const span = report.firstArrival ? `, from ${report.firstArrival} to ${report.lastArrival}` : '';
  const heading = [
    printable(`${report.name} (${report.stop}) on ${report.date}`),
    `${counted(report.vehicleArrivals, 'vehicle arrival')} on ${counted(report.routesArriving, 'route')}${span}; ${counted(report.calls, 'call')} in all.`,
    `${counted(report.passengers, 'passenger')} from ${counted(report.vehiclesWithTransfers, 'vehicle')}, for ${counted(report.destinations.length, 'departing line')}.`,
  ];
  return [heading.join('\n'), ...describeTimetable(imported.file, imported.solution), report.caveat];
}
