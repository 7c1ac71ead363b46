import type { RepairAdvice, Scope, Trouble } from '@parley/coordination';
import { plain } from '@parley/protocol';
import { dayAt, dayStartOf, MINUTES_PER_DAY } from '../../model/index.ts';
import type { Edit } from '../lines.ts';
import type { Office } from '../office.ts';
import type { Picture } from '../picture.ts';
import type { Disruption, RepairSearch, Trial } from '../state.ts';
import { whatIfJob, workFor } from '../what-if.ts';
import { together } from './disruption.ts';
import { rankNurses } from './ranking.ts';
import { recordOf, withoutFirstLooks } from './record.ts';

const MOST_REPAIRS_LISTED = 500;

/** The narrowest repair has room for an exchange between two helpers, and for the run that a new shift begins. */
const FIRST_HELPERS = 2;
const FIRST_DAYS_AFTER = 3;

/** A trial of all nurses over so many days gets the whole budget of a repair, and a smaller one its share. */
const DAYS_FOR_FULL_WORK = 14;

/** A longer repair is slow, so a ward that has peers calls them before it looks further than this. */
const DAYS_BEFORE_CALLING = 6;

const DUST = 1e-6;

/** What was tried on an older plan proves nothing, so the search then begins again. */
function searchFor(office: Office, disruption: Disruption): RepairSearch {
  const { state, planVersion, turn } = office;
  if (state.search?.planVersion !== planVersion || state.search.minute !== turn.minute) {
    const ranking = rankNurses(office.picture(), disruption);
    state.search = {
      planVersion,
      minute: turn.minute,
      ranking,
      trials: [],
      edits: [],
      cost: disruption.plainCost,
    };
  }
  return plain(state.search);
}

const windowEndOf = ({ state, ward }: Office): number => dayStartOf(ward.problem, state.horizon.window.until);

function reachOf(office: Office, { days, isSecondLook }: Disruption): number {
  const { problem, peers } = office.ward;
  if (peers.length === 0 || isSecondLook) return windowEndOf(office);
  const lastDay = Math.max(...days, dayAt(problem, office.turn.minute)) + DAYS_BEFORE_CALLING;
  return Math.min(windowEndOf(office), dayStartOf(problem, lastDay + 1));
}

function troubleOf(
  office: Office,
  disruption: Disruption,
  { minute, ranking, trials }: RepairSearch,
): Trouble {
  const { state } = office;
  const { problem } = office.ward;
  const { days, nurses, lowerBound, plainCost } = disruption;
  const widest = { resources: ranking.length, until: reachOf(office, disruption) };
  const lastDay = Math.max(...days, dayAt(problem, minute)) + FIRST_DAYS_AFTER;
  const narrowest = {
    resources: Math.min(widest.resources, nurses.length + FIRST_HELPERS),
    until: Math.min(widest.until, dayStartOf(problem, lastDay + 1)),
  };
  return {
    type: 'repair',
    repair: state.repairsMade,
    minute,
    narrowest,
    widest,
    lowerBound,
    plainCost,
    trials,
  };
}

function workOf(picture: Picture, { resources, until }: Scope): number {
  const days = (until - picture.minute) / MINUTES_PER_DAY;
  const share = (resources / Math.max(1, picture.lines.length)) * Math.min(1, days / DAYS_FOR_FULL_WORK);
  return Math.max(workFor(picture, 'nurse'), Math.ceil(share * workFor(picture, 'repair')));
}

function startTrial(office: Office, { ranking, edits }: RepairSearch, scope: Scope, isReplan: boolean): void {
  const picture = office.picture();
  const changeCost = isReplan ? 0 : picture.changeCost;
  const question = {
    nurses: ranking.slice(0, scope.resources),
    untilDay: dayAt(picture.problem, scope.until),
    warmStart: edits,
    changeCost,
    work: isReplan ? workFor(picture, 'draft') : workOf(picture, scope),
  };
  const job = whatIfJob(picture, office.reserved(), question, office.seed());
  office.start({ type: 'repair', scope, changeCost }, job);
}

/** With these reasons, a longer repair might have done better. */
const WANTS_MORE: readonly string[] = ['widest', 'no-gain'];

function finish(
  office: Office,
  disruption: Disruption,
  search: RepairSearch,
  stop: Extract<RepairAdvice, { action: 'stop' }>,
): void {
  const { state } = office;
  if (disruption.isSecondLook) state.repairs = withoutFirstLooks(plain(state.repairs), disruption);
  const isCutShort = reachOf(office, disruption) < windowEndOf(office) && WANTS_MORE.includes(stop.reason);
  if (isCutShort) state.putOff = together(plain(state.putOff), { ...disruption, plainCost: search.cost });
  const ending = isCutShort ? ({ reason: 'peers-first' } as const) : stop;
  state.repairs.push(recordOf(office.picture(), disruption, search, ending, state.repairs.at(-1)));
  if (state.repairs.length > MOST_REPAIRS_LISTED) state.repairs.shift();
  state.repairsMade += 1;
  state.disruption = null;
  state.search = null;
  if (search.edits.length === 0) return;
  office.edit(search.edits);
  office.negotiator.planChanged();
  office.turn.note('repaired locally', { cells: search.edits.length });
}

/** Does what the coordinator advises next. The roster changes only when it says to stop. */
export function continueRepair(office: Office, disruption: Disruption): void {
  const search = searchFor(office, disruption);
  const trouble = troubleOf(office, disruption, search);
  const advice = office.liaison.adviceOn(trouble);
  if (advice?.action === 'stop') finish(office, disruption, search, advice);
  if (advice?.action === 'replan')
    startTrial(office, search, { ...trouble.widest, until: windowEndOf(office) }, true);
  if (advice?.action === 'try')
    startTrial(office, search, { resources: advice.resources, until: advice.until }, false);
}

/** A trial is listed at the real cost of the best repair so far, which is chosen with the cost of change. */
export function takeTrial(office: Office, { scope, changeCost }: Trial, edits: readonly Edit[]): void {
  const { search, disruption } = office.state;
  if (!search || !disruption) return;
  const picture = office.picture();
  const repaired = picture.withEdits(edits);
  const cost = repaired?.staffsAllLoans ? disruption.plainCost + repaired.cost - picture.cost : Infinity;
  const upset = (each: readonly Edit[]) =>
    changeCost * each.filter(({ from, to }) => from?.shift !== to?.shift).length;
  if (cost + upset(edits) < search.cost + upset(search.edits) - DUST) Object.assign(search, { edits, cost });
  search.trials.push({ ...scope, cost: search.cost });
}
