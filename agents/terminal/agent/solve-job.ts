import type { Appraisal, AppraisalQuestion, BidQuestion, Quote } from '@parley/protocol';
import { nextRandom, randomStateFor } from '@parley/protocol';
import type { TerminalProblem } from '../model/index.ts';
import { replan, type SolveOptions } from '../solver/index.ts';
import type { View } from './book.ts';
import { type CentralJob, planCentrally } from './central/plan-centrally.ts';
import { changesBetween } from './changes.ts';
import { appraiseMoves, chooseMoves, proposeMoves } from './deals/connections.ts';
import type { Task } from './deals/contract.ts';
import { chooseLoan, planWithLoan, requestVehicles } from './deals/vehicles.ts';
import type { Need, TerminalDomain } from './state.ts';
import { inboundOf, outboundOf } from './terminal.ts';

interface Pricing {
  readonly view: View;
  readonly bookVersion: number;
}

interface CallJob {
  readonly type: 'call';
  readonly view: View;
  readonly need: Need;
  /** By peer to be asked: the revision of our timetable that it has been told. */
  readonly revisions: Readonly<Record<string, number>>;
  readonly until: number;
  readonly seed: number;
}

export type TerminalJob =
  | { readonly type: 'replan'; readonly problem: TerminalProblem; readonly options: SolveOptions }
  | CallJob
  | ({ readonly type: 'bid'; readonly question: BidQuestion<TerminalDomain> } & Pricing)
  | ({ readonly type: 'appraisal'; readonly question: AppraisalQuestion<TerminalDomain> } & Pricing);

/** By peer. One that has none is not asked. */
export type Tasks = Readonly<Record<string, Task>>;

function tasksFor({ view, need, revisions, until, seed }: CallJob): Tasks {
  const { terminal } = view;
  if (need === 'vehicles') {
    const options = requestVehicles(view, until);
    return Object.fromEntries(
      options.length === 0 ? [] : Object.keys(revisions).map((peer) => [peer, { purpose: need, options }]),
    );
  }
  const randomState = randomStateFor(seed, terminal.id);
  const tasks = outboundOf(terminal).flatMap((link): [string, Task][] => {
    const revision = revisions[link.to];
    if (revision === undefined) return [];
    const line = terminal.problem.destinations.find(({ id }) => id === link.destination);
    const spacing = terminal.problem.fleet === undefined ? 0 : (line?.roundTripMinutes ?? 0);
    const options = proposeMoves(view, link, until, () => nextRandom(randomState));
    return options.length === 0 ? [] : [[link.to, { purpose: need, revision, spacing, options }]];
  });
  return Object.fromEntries(tasks);
}

/** Any departure's price depends on the others, so a deal holds the whole timetable. */
const RESOURCES = ['timetable'];

function quoteFor(
  { view, bookVersion }: Pricing,
  { peer, task }: BidQuestion<TerminalDomain>,
): Quote<TerminalDomain> | null {
  const nothing = { gives: [], takes: [], ends: [], upset: 0 };
  if (task.purpose === 'vehicles') {
    const offer = chooseLoan(view, peer, task.options);
    if (!offer) return null;
    const { loan, plan, price, worth } = offer;
    return {
      bid: { ...nothing, gives: [{ type: 'vehicle', start: loan.start, end: loan.end }], price, worth },
      change: { plan, loan, bookVersion },
      resources: RESOURCES,
    };
  }
  const link = inboundOf(view.terminal).find(({ from }) => from === peer);
  const choice = link && chooseMoves(view, link, task);
  if (!choice) return null;
  const { chosen, feed, plan, price } = choice;
  const worth = -chosen.reduce((sum, option) => sum + option.price, 0);
  return {
    bid: { ...nothing, takes: chosen.map(({ price: _, ...move }) => move), price, worth },
    change: { plan, feed, bookVersion },
    resources: RESOURCES,
  };
}

function ownSideOf(view: View, { peer, task, bid }: AppraisalQuestion<TerminalDomain>) {
  const [period] = bid.gives;
  if (task.purpose === 'vehicles') {
    if (
      period?.type !== 'vehicle' ||
      !task.options.some(({ start, end }) => start === period.start && end === period.end)
    )
      return null;
    const loan = { peer, role: 'borrower', start: period.start, end: period.end } as const;
    const { plan, rise } = planWithLoan(view, loan);
    return { plan, loan, saving: -rise, terms: [`a vehicle from minute ${loan.start} to ${loan.end}`] };
  }
  const link = outboundOf(view.terminal).find(({ to }) => to === peer);
  const moves = bid.takes.filter((item) => item.type === 'move');
  const made = link && appraiseMoves(view, link, moves);
  return made && { ...made, terms: changesBetween(view.book.plan, made.plan).map(({ text }) => text) };
}

function appraisalOf(
  { view, bookVersion }: Pricing,
  question: AppraisalQuestion<TerminalDomain>,
): Appraisal<TerminalDomain> | null {
  const side = ownSideOf(view, question);
  if (!side) return null;
  const { saving, terms, ...change } = side;
  const { negotiation, peer, task, bid } = question;
  const summary = {
    negotiation,
    minute: view.minute,
    peer,
    purpose: task.purpose,
    terms,
    saving: Number((saving - bid.price).toFixed(3)),
  };
  return { saving, changeCost: 0, change: { ...change, bookVersion, summary }, resources: RESOURCES };
}

/** Runs in a solver thread. */
export function solveTerminalJob(job: TerminalJob | CentralJob, shouldStop: () => boolean): unknown {
  switch (job.type) {
    case 'replan':
      return replan(job.problem, { ...job.options, shouldStop });
    case 'call':
      return tasksFor(job);
    case 'bid':
      return quoteFor(job, job.question);
    case 'appraisal':
      return appraisalOf(job, job.question);
    case 'central':
      return planCentrally(job, shouldStop);
  }
}
