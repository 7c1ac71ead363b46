import { atMinute, type Departure, type TerminalPlan, type TerminalProblem } from '../../model/problem.ts';

/** Passengers who came together and leave together. */
export interface Wait {
  readonly arrival: number;
  readonly departure: number;
  readonly passengers: number;
  /** The wait of each, in three parts: the transfer, then until the next departure, then after that has left without them. */
  readonly transferMinutes: number;
  readonly timetableMinutes: number;
  readonly leftBehindMinutes: number;
  /** The departures that left without them, and what was full. Null if there was room. */
  readonly missed: readonly { readonly time: number; readonly full: 'vehicle' | 'terminal' | null }[];
}

/** Of one destination in a legal timetable, in the order of arrival. */
export function traceWaits(problem: TerminalProblem, plan: TerminalPlan, destination: string): Wait[] {
  const { transferMinutes, terminalCapacity } = problem;
  const { vehicleCapacity } = problem.destinations.find(({ id }) => id === destination)!;
  const inTurn = <Item extends Departure>(items: readonly Item[]) =>
    items.filter((item) => item.destination === destination).sort((one, other) => one.time - other.time);
  const leaving = new Map<number, number>();
  for (const { time, passengers } of plan.departures)
    leaving.set(time, (leaving.get(time) ?? 0) + passengers);
  const fullIn = ({ time, passengers }: Departure): Wait['missed'][number]['full'] => {
    if (passengers >= atMinute(vehicleCapacity, time)) return 'vehicle';
    return leaving.get(time)! >= atMinute(terminalCapacity, time) ? 'terminal' : null;
  };
  const trips = inTurn(plan.departures).map((trip) => ({
    time: trip.time,
    seats: trip.passengers,
    full: fullIn(trip),
  }));
  const waits: Wait[] = [];
  for (const { time: arrival, passengers } of inTurn(problem.arrivals)) {
    const ready = arrival + transferMinutes;
    const usable = trips.filter(({ time }) => time >= ready);
    for (let [place, left] = [0, passengers]; left > 0 && place < usable.length; place++) {
      const trip = usable[place]!;
      const boarding = Math.min(left, trip.seats);
      if (boarding === 0) continue;
      trip.seats -= boarding;
      left -= boarding;
      waits.push({
        arrival,
        departure: trip.time,
        passengers: boarding,
        transferMinutes,
        timetableMinutes: usable[0]!.time - ready,
        leftBehindMinutes: trip.time - usable[0]!.time,
        missed: usable.slice(0, place).map(({ time, full }) => ({ time, full })),
      });
    }
  }
  return waits;
}
