import type { Auditor, Observation, Violation } from '@parley/protocol';
import { type Arrival, evaluate, type Link, type Slot } from '../model/index.ts';
import type { TerminalEvent } from './events.ts';
import type { TerminalReport } from './report.ts';
import type { Terminal } from './terminal.ts';

const breach = (isBroken: boolean, rule: string, message: string): Violation[] =>
  isBroken ? [{ rule, message }] : [];

/** Follows one terminal from report to report, with its own record of the events. */
class TerminalAudit {
  report: TerminalReport | undefined;
  readonly #own: Arrival[];
  readonly #pins: Slot[];
  #pinnedAt: number | undefined;
  readonly #blockages: { from: string; start: number; end: number }[] = [];

  constructor(readonly terminal: Terminal) {
    this.#own = [...terminal.problem.arrivals];
    this.#pins = [...terminal.problem.pins];
  }

  inspect({ report, minute, changes }: Observation): Violation[] {
    const events = changes.flatMap((each) => ('event' in each ? [each.event] : []));
    for (const event of events) this.#take(event as TerminalEvent, minute);
    if (!report.planned || report === this.report) return [];
    const [was, is] = [this.report, report as TerminalReport];
    this.report = is;
    const gone = ({ plan }: TerminalReport) =>
      plan.departures
        .filter(({ time }) => time < minute)
        .map((each) => JSON.stringify(each))
        .sort()
        .join();
    const isKept = (slot: Slot) =>
      is.plan.departures.some(
        ({ destination, time }) => destination === slot.destination && time === slot.time,
      );
    const staysGone = !was || gone(was) === gone(is);
    const staysFrozen = !was || this.#pinnedAt === minute || was.frozen.every(isKept);
    return [
      ...breach(!staysGone, 'started-work-stays', `${is.id} changed a departure before minute ${minute}`),
      ...breach(!staysFrozen, 'frozen-work-stays', `${is.id} moved a frozen departure`),
    ];
  }

  #take(event: TerminalEvent, minute: number): void {
    if (event.type === 'blockage')
      this.#blockages.push({ from: event.from, start: minute, end: minute + event.minutes });
    if (event.type === 'pin') this.#pins.push(event);
    if (event.type === 'pin') this.#pinnedAt = minute;
    if (event.type === 'surge') this.#own.push({ time: minute, ...event });
    if (event.type !== 'delay') return;
    for (const [place, { vehicle, time }] of this.terminal.problem.arrivals.entries()) {
      const now = this.#own[place];
      const isNamed =
        (event.vehicle === undefined || event.vehicle === vehicle) &&
        (event.time === undefined || event.time === time);
      if (now && isNamed && now.time >= minute) this.#own[place] = { ...now, time: now.time + event.minutes };
    }
  }

  /** Passenger by passenger: each goes on to the first destination that is owed a whole one. */
  #comingBy(link: Link, sender: TerminalReport | undefined): Arrival[] {
    let rest = 1;
    const tallies = link.onward.map(({ destination, share }) => {
      const chance = share / Math.max(rest, 1e-12);
      rest -= share;
      return { destination, chance, seen: 0, taken: 0 };
    });
    return (sender?.plan.departures ?? [])
      .filter(({ destination }) => destination === link.destination)
      .flatMap(({ time: left, passengers }) => {
        let time = left + link.minutes;
        for (const { from, start, end } of this.#blockages)
          if (from === link.from && start <= time && time < end) time = end;
        let passing = passengers;
        return tallies.map((tally) => {
          tally.seen += passing;
          const count = Math.min(tally.seen, Math.floor(tally.seen * tally.chance + 1e-9)) - tally.taken;
          tally.taken += count;
          passing -= count;
          return { time, destination: tally.destination, passengers: count };
        });
      });
  }

  /** Against what the other terminals really send, every passenger leaves once or is reported as left behind. */
  conclude(reportOf: (id: string) => TerminalReport | undefined): Violation[] {
    const { report, terminal } = this;
    if (!report) return [];
    const { id, problem, links, vehicleLoans } = terminal;
    const arrivals = [
      ...this.#own,
      ...links.filter(({ to }) => to === id).flatMap((link) => this.#comingBy(link, reportOf(link.from))),
    ];
    const borrowed = report.loans.filter(({ role }) => role === 'borrower');
    const fleetChanges = report.loans.map(({ role, start, end }) => {
      const way = role === 'lender' ? vehicleLoans.minutes : 0;
      return { start: start - way, end: end + way, vehicles: role === 'lender' ? -1 : 1 };
    });
    const found = evaluate({ ...problem, arrivals, pins: this.#pins, fleetChanges }, report.plan);
    const cost = found.cost + vehicleLoans.cost * borrowed.length;
    const isMisstated = Math.abs(cost - report.cost) > 1e-6 * Math.max(1, cost);
    const admitted = new Set(report.violations.map(({ message }) => message));
    const withPeer = (each: TerminalReport | undefined, peer: string, role: string) =>
      each?.loans
        .filter((loan) => loan.peer === peer && loan.role === role)
        .map(({ start, end }) => `${start}-${end}`)
        .sort()
        .join();
    return [
      ...found.violations
        .filter(({ message }) => !admitted.has(message))
        .map(({ message }) => ({ rule: 'hard-rules-kept', message: `${id}: ${message}` })),
      ...breach(
        isMisstated,
        'true-cost',
        `${id} reports a cost of ${report.cost}, but its plan costs ${cost}`,
      ),
      ...report.loans
        .filter(
          ({ peer, role }) =>
            withPeer(report, peer, role) !==
            withPeer(reportOf(peer), id, role === 'lender' ? 'borrower' : 'lender'),
        )
        .map(({ peer }) => ({ rule: 'deals-agree', message: `${id} and ${peer} differ on a vehicle loan` })),
    ];
  }
}

export function createTerminalAuditor(terminals: readonly Terminal[]): Auditor {
  const audits = new Map(terminals.map((terminal) => [terminal.id, new TerminalAudit(terminal)]));
  return {
    inspect: (observation) => audits.get(observation.report.id)?.inspect(observation) ?? [],
    conclude: () => [...audits.values()].flatMap((audit) => audit.conclude((id) => audits.get(id)?.report)),
  };
}
