import type { Auditor, Violation } from '@parley/protocol';
import { type Arrival, evaluate, type Link, type Slot } from '../../model/index.ts';
import type { TerminalReport } from '../report.ts';
import type { Terminal } from '../terminal.ts';
import { KnownDemand } from './known-demand.ts';

const breach = (isBroken: boolean, rule: string, message: string): Violation[] =>
  isBroken ? [{ rule, message }] : [];

/** Follows one terminal from report to report, with its own record of the changes. */
class TerminalAudit {
  report: TerminalReport | undefined;
  readonly known: KnownDemand;

  constructor(readonly terminal: Terminal) {
    this.known = new KnownDemand(terminal);
  }

  /** `isCorrected` if a person has corrected the record at this minute, here or up the line. */
  inspect(is: TerminalReport, minute: number, isCorrected: boolean): Violation[] {
    const was = this.report;
    if (!is.planned || is === was) return [];
    this.report = is;
    if (!was) return [];
    // Up the line, a correction alters only who was on board here.
    const keepsTimes = this.known.correctedAt !== minute;
    const gone = ({ plan }: TerminalReport) =>
      plan.departures
        .filter(({ time }) => time < minute)
        .map(({ destination, time, passengers }) =>
          JSON.stringify([destination, time, isCorrected || passengers]),
        )
        .sort()
        .join();
    const isKept = (slot: Slot) =>
      is.plan.departures.some(
        ({ destination, time }) => destination === slot.destination && time === slot.time,
      );
    const lacksVehicle = was.loans.length > is.loans.length;
    const staysFrozen = this.known.unfrozenAt === minute || lacksVehicle || was.frozen.every(isKept);
    return [
      ...breach(
        keepsTimes && gone(was) !== gone(is),
        'started-work-stays',
        `${is.id} changed a departure before minute ${minute}`,
      ),
      ...breach(!staysFrozen, 'frozen-work-stays', `${is.id} moved a frozen departure`),
    ];
  }

  /** Passenger by passenger: each goes on to the first destination that is owed a whole one. */
  #comingBy(link: Link, sender: TerminalReport | undefined): Arrival[] {
    let rest = 1;
    const tallies = link.onward.map(({ destination, share }) => {
      const chance = share / Math.max(rest, 1e-12);
      rest -= share;
      return { destination, chance, seen: 0, taken: 0 };
    });
    // Days that this terminal's file does not reach are not planned for, and it must say so.
    const unplanned = this.report?.unplanned.find(({ from }) => from === link.from)?.since;
    const until = sender?.nights.find(({ end }) => end === unplanned)?.end ?? Infinity;
    return (sender?.plan.departures ?? [])
      .filter(({ destination, time }) => destination === link.destination && time < until)
      .flatMap(({ time: left, passengers }) => {
        const time = this.known.pastBlockages(link.from, left + link.minutes);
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
    const [{ id, links, vehicleLoans }, problem] = [terminal, this.known.problem()];
    const arrivals = [
      ...problem.arrivals,
      // Only a revision leaves passengers on record whom the file does not list.
      ...(this.known.revisedAt < 0 ? [] : report.unlisted),
      ...links.filter(({ to }) => to === id).flatMap((link) => this.#comingBy(link, reportOf(link.from))),
    ];
    const borrowed = report.loans.filter(({ role }) => role === 'borrower');
    const fleetChanges = report.loans.map(({ role, start, end }) => {
      const way = role === 'lender' ? vehicleLoans.minutes : 0;
      return { start: start - way, end: end + way, vehicles: role === 'lender' ? -1 : 1 };
    });
    const horizon = report.plan.departures.reduce(
      (most, { time }) => Math.max(most, time + 1),
      problem.horizon,
    );
    const found = evaluate({ ...problem, horizon, arrivals, fleetChanges }, report.plan);
    const cost = found.cost + vehicleLoans.cost * borrowed.length;
    const isMisstated = Math.abs(cost - report.cost) > 1e-6 * Math.max(1, cost);
    // Archived days have each their own message for a rule.
    const wordsOf = ({ rule, message }: Violation) => (report.openFrom > 0 ? rule : message);
    const admitted = new Set(report.violations.map(wordsOf));
    const withPeer = (each: TerminalReport | undefined, peer: string, role: string) =>
      each?.loans
        .filter((loan) => loan.peer === peer && loan.role === role)
        .map(({ start, end }) => `${start}-${end}`)
        .sort()
        .join();
    return [
      ...found.violations
        .filter((each) => !admitted.has(wordsOf(each)))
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
  const isCorrected = (id: string, minute: number, passed: readonly string[] = []): boolean => {
    const audit = audits.get(id);
    const senders = audit?.terminal.links.filter(({ from, to }) => to === id && !passed.includes(from)) ?? [];
    return (
      audit?.known.correctedAt === minute ||
      senders.some(({ from }) => isCorrected(from, minute, [...passed, id]))
    );
  };
  return {
    inspect(observation) {
      const { minute } = observation;
      const report = observation.report as TerminalReport;
      const audit = audits.get(report.id);
      audit?.known.follow(observation, report);
      return audit?.inspect(report, minute, isCorrected(report.id, minute)) ?? [];
    },
    conclude: () => [...audits.values()].flatMap((audit) => audit.conclude((id) => audits.get(id)?.report)),
  };
}
