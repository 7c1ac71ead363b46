import { isDeepStrictEqual } from 'node:util';
import type { Sequel } from '@parley/department';
import {
  type Appraisal,
  type AppraisalQuestion,
  type BidQuestion,
  detach,
  type Quote,
} from '@parley/protocol';
import { balanceCostOf, netLent } from '../balance.ts';
import { MOST_SLOTS, postFor, type Task, type Unwinding } from '../loan-contract.ts';
import { resourcesOf } from '../reserved.ts';
import type { RosterView } from '../roster-view.ts';
import type { LoanDomain, LoanStep, WardState, WayBack } from '../state.ts';
import { dropTrouble } from '../trouble.ts';
import { marginOf } from '../ward.ts';
import type { WardContext } from '../ward-context.ts';
import {
  chooseWay,
  editsNow,
  isSound,
  loanFor,
  loansAfter,
  stepsOf,
  TOLERANCE,
  viewAfter,
  wayFrom,
} from './choose-way.ts';
import { hasChangedSince, joinSequels, withFollowUps } from './follow-ups.ts';
import { namesIn, setOut } from './go-back.ts';
import { follow, joinWays, stepsLeft, withOldNames } from './way-back.ts';

/** Held by each such deal, so that a ward unwinds with one peer at a time. */
const WAY_BACK = 'way back';

/** The ward's side of unwinding these loans, with the edits that this allows. Null if it cannot staff what remains. */
function sideOf(view: RosterView, way: WayBack, steps: readonly LoanStep[]) {
  const unwound = view.withLoans(withOldNames(loansAfter(view.loans, steps), way));
  const edits = editsNow(unwound, way.edits);
  const after = unwound.supposing(edits);
  const flow = netLent(after.loans) - netLent(view.loans);
  const posts = steps.flatMap(({ loan }) => postFor(view.problem, loan.item) ?? []);
  if (!after.staffsAllLoans || posts.length < steps.length) return null;
  if (!way.isExact && balanceCostOf(view.balance, flow) === Infinity) return null;
  const wayBack = { ...way, done: [...way.done, ...steps.map(({ loan }) => loan.id)] };
  const resources = [WAY_BACK, ...resourcesOf(edits, posts, view.balance, flow)];
  return { saving: view.cost - after.cost, steps, edits, wayBack, resources };
}

/** Loans that the ward is to give again may have to wait until a third ward has sent its nurse back. */
function sideOrPartOf(view: RosterView, way: WayBack, steps: readonly LoanStep[]) {
  const part = steps.filter(({ action, loan }) => action === 'end' || loan.role === 'receiver');
  return (
    (steps.length > 0 && sideOf(view, way, steps)) || (part.length > 0 && sideOf(view, way, part)) || null
  );
}

/** What is asked, less the loans that the called ward is to give. */
const withoutGives = (asked: Unwinding): Unwinding => ({
  ...asked,
  remakes: asked.remakes.filter(({ role }) => role === 'receiver'),
});

const stepsWith = (way: WayBack, view: RosterView, peer: string): LoanStep[] =>
  stepsLeft(way, view.loans)
    .filter(({ loan }) => loan.peer === peer)
    .slice(0, MOST_SLOTS);

/** What the ward asks of one peer, if anything. */
export function unwindingTask(context: WardContext, peer: string): Task | undefined {
  const way = detach(context.state.wayBack);
  if (!way?.steps.some(({ loan }) => loan.peer === peer)) return undefined;
  const view = context.view();
  const side = sideOrPartOf(view, way, stepsWith(way, view, peer));
  if (!side) return undefined;
  const { steps } = side;
  const unwinding: Unwinding = {
    ends: steps.flatMap((step) =>
      step.action === 'end' ? { id: loanFor(view.loans, step)?.id ?? '', was: step.loan.id } : [],
    ),
    remakes: steps.flatMap(({ action, loan: { id, role, item } }) =>
      action === 'remake'
        ? { was: id, role: role === 'provider' ? ('receiver' as const) : ('provider' as const), item }
        : [],
    ),
    isExact: way.isExact,
    worth: Math.max(0, side.saving),
  };
  return { purpose: 'cover', wanted: [], spare: [], unwinding };
}

const namesStep = ({ ends, remakes }: Unwinding, { action, loan }: LoanStep): boolean =>
  (action === 'end' ? ends : remakes).some(({ was }) => was === loan.id);

/** What followed here from the loans in question. It `isAlone` if no change of the ward's own is mixed up with it. */
function sequelOf(
  { sequel, otherSequels = [], changes }: WardState,
  asked: Unwinding,
): Sequel & { minute: number } {
  const open = sequel && {
    minute: sequel.minute,
    moves: Object.values(sequel.moves),
    deals: Object.values(sequel.deals),
  };
  const own = changes.flatMap((change) => (change.sequel ? { ...change.sequel, minute: change.minute } : []));
  const others = [...otherSequels, ...(open ? [open] : [])];
  const found = [...own, ...others].filter(({ deals }) =>
    stepsOf(deals).some((step) => namesStep(asked, step)),
  );
  const minute = Math.min(...found.map((each) => each.minute));
  const isMixed = hasChangedSince(changes, minute);
  const last = others.findLastIndex((each) => found.includes(each));
  const later =
    last < 0 || isMixed ? [] : others.slice(last + 1).filter((each) => each.minute === others[last]?.minute);
  return { minute, ...withFollowUps({ ...joinSequels(found), later, isAlone: !isMixed }) };
}

/** The steps that are asked for, by this ward's own books. Null if these do not bear them out. */
function askedSteps(
  view: RosterView,
  peer: string,
  asked: Unwinding,
  known: readonly LoanStep[],
): LoanStep[] | null {
  const ends = asked.ends.flatMap(({ id, was }): LoanStep[] => {
    const loan = view.loans.find((each) => each.id === id && each.peer === peer);
    const post = loan && postFor(view.problem, loan.item);
    const isOpen = post && (!view.hasStarted(post) || known.some((step) => step.loan.id === was));
    return loan && isOpen ? [{ action: 'end', loan: { ...loan, id: was } }] : [];
  });
  const remakes = asked.remakes.flatMap(
    ({ was, role }) =>
      known.find(
        ({ action, loan }) =>
          action === 'remake' && loan.id === was && loan.peer === peer && loan.role === role,
      ) ?? [],
  );
  return ends.length === asked.ends.length && remakes.length === asked.remakes.length
    ? [...ends, ...remakes]
    : null;
}

/** The called ward's own way back, with the steps that the call asks for. */
function wayOfContractor(context: WardContext, view: RosterView, peer: string, asked: Unwinding) {
  const { wayBack } = view.state;
  const current = wayBack ? stepsWith(wayBack, view, peer).filter((step) => namesStep(asked, step)) : [];
  if (wayBack && current.length === asked.ends.length + asked.remakes.length)
    return { way: wayBack, steps: current };
  const sequel = sequelOf(view.state, asked);
  const whole = wayFrom(view, sequel, sequel.minute);
  const isDone = ({ action, loan }: LoanStep) =>
    wayBack?.done.includes(loan.id) &&
    wayBack.steps.some((step) => step.action === action && step.loan.id === loan.id);
  const known = whole.steps.filter((step) => !isDone(step));
  const steps = askedSteps(view, peer, asked, known);
  if (!steps) return null;
  // What else it has dealt with the caller is none of this change's doing.
  const others = known.filter(({ loan }) => loan.peer !== peer);
  const all = { edits: whole.edits, steps: [...steps, ...others] };
  const isExact =
    asked.isExact &&
    sequel.isAlone === true &&
    whole.isWhole &&
    known.length <= all.steps.length &&
    isSound(viewAfter(view, all), view);
  const way = isExact
    ? all
    : chooseWay(view, { edits: whole.edits, steps: sequel.isAlone ? others : [] }, steps);
  return { way: setOut(context, way, namesIn(sequel), isExact, []), steps };
}

function termsOf({ ends, remakes }: Unwinding) {
  const slots = (side: string) => remakes.flatMap(({ role, item }) => (role === side ? item : []));
  return { gives: slots('provider'), takes: slots('receiver'), ends: ends.map(({ id }) => id) };
}

/** A ward agrees if it gets its old roster back too, or else if it loses no more than the caller gains. */
export function quoteUnwinding(
  context: WardContext,
  { peer }: BidQuestion<LoanDomain>,
  asked: Unwinding,
): Quote<LoanDomain> | null {
  const view = context.view();
  const found = wayOfContractor(context, view, peer, asked);
  const side = found && sideOrPartOf(view, found.way, found.steps);
  if (!side) return null;
  const { way } = found;
  const goal = viewAfter(view, {
    edits: way.edits.filter((edit) => view.fits(edit)),
    steps: stepsLeft(way, view.loans),
  });
  if (!way.isExact && goal.cost - view.cost > asked.worth + TOLERANCE) return null;

  const price = 0 - side.saving;
  // Going back is wanted for its own sake, so the bid is given the least merit that lets it stand.
  const bid = {
    ...termsOf(side.steps.length < found.steps.length ? withoutGives(asked) : asked),
    price,
    worth: price + 1,
    upset: 0,
  };
  const { edits, wayBack, resources } = side;
  return { bid, change: { edits, planVersion: context.planVersion, wayBack }, resources };
}

export function appraiseUnwinding(
  context: WardContext,
  question: AppraisalQuestion<LoanDomain>,
  whole: Unwinding,
): Appraisal<LoanDomain> | null {
  const { negotiation, peer, bid } = question;
  const asked = bid.gives.length === 0 ? withoutGives(whole) : whole;
  const view = context.view();
  const way = view.state.wayBack;
  const steps = way ? stepsWith(way, view, peer).filter((step) => namesStep(asked, step)) : [];
  const { gives, takes, ends } = bid;
  const isAsAsked =
    steps.length === asked.ends.length + asked.remakes.length &&
    isDeepStrictEqual({ gives, takes, ends }, termsOf(asked));
  const side = way && isAsAsked && sideOf(view, way, steps);
  if (!side) return null;
  const { edits, wayBack, resources } = side;
  const counts = { borrowed: bid.gives.length, lent: bid.takes.length, ended: bid.ends.length };
  const summary = {
    negotiation,
    minute: view.minute,
    peer,
    purpose: 'undo',
    ...counts,
    saving: side.saving - bid.price,
  } as const;
  const change = { edits, planVersion: context.planVersion, wayBack, summary };
  return { saving: bid.price + marginOf(view.ward) + 1, changeCost: 0, change, resources };
}

/** The ledger shows the deal already. */
export function takeUnwinding(context: WardContext, agreed: WayBack): void {
  const present = detach(context.state.wayBack);
  const isOnItsWay =
    present &&
    agreed.steps.every(({ action, loan }) =>
      present.steps.some((step) => step.action === action && step.loan.id === loan.id),
    );
  if (agreed.isExact && !isOnItsWay) dropTrouble(context);
  context.cancelJob();
  context.negotiator.withdrawDefinitiveBids();
  follow(
    context,
    isOnItsWay
      ? { ...present, done: [...new Set([...present.done, ...agreed.done])] }
      : joinWays(present, agreed),
  );
}
