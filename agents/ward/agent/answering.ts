import type { Appraising, Bidding } from '@parley/department';
import { type BidQuestion, detach, meritOf } from '@parley/protocol';
import { bidJob, isWorthRebidding, quoteFor, refitJob } from './contractor.ts';
import type { Task } from './loan-contract.ts';
import { appraisalJob, appraise } from './manager.ts';
import { quotePart } from './market/chain.ts';
import { chairOf } from './market/wishes.ts';
import { quoteRestOfShift } from './rest-of-shift.ts';
import type { WardOutcome } from './solve-job.ts';
import type { LoanDomain } from './state.ts';
import { appraiseUnwinding, quoteUnwinding } from './undo/unwinding.ts';
import { holdsBack } from './undo/way-back.ts';
import type { WardContext, WardTypes } from './ward-context.ts';

const needsSolver = (context: WardContext, { kind, task, earlier }: BidQuestion<LoanDomain>): boolean =>
  !(task.part || task.unwinding || task.isUnderWay) &&
  (kind !== 'definitiveBid' || earlier?.planVersion !== context.planVersion);

/** The roster may have moved on during a solve, so its edits are priced against it afresh. */
export const bidding: Bidding<WardTypes, WardContext, 'refit'> = {
  outlivesChanges: true,
  needsSolver,
  start(context, question) {
    // A part binds the ward to others, so only the market's chair may ask for one.
    if (question.task.part)
      return question.peer === chairOf(context.ward) ? quotePart(context, question.task.part) : null;
    const { task } = question;
    if (task.unwinding) return quoteUnwinding(context, question, task.unwinding);
    if (holdsBack(context)) return null;
    if (task.isUnderWay) return quoteRestOfShift(context, question);
    const view = context.viewFor(task);
    const earlier = question.earlier && quoteFor(view, question, question.earlier);
    if (!needsSolver(context, question)) return earlier;
    if (question.kind === 'reBid' && !(earlier && isWorthRebidding(question, meritOf(earlier.bid))))
      return null;
    const job = bidJob(view, question, context.seed());
    return job && { solve: job };
  },
  finish(context, question, [edits = []]: WardOutcome, { purpose, planVersion }) {
    const view = context.viewFor(question.task);
    const refit = !purpose.memo && refitJob(view, question, edits, () => context.seed());
    if (refit) return { solve: refit, memo: 'refit' };
    const quote = quoteFor(view, question, { edits, planVersion });
    // A definitive refusal should rest on the present roster.
    const isFirm = planVersion === context.planVersion || question.kind !== 'definitiveBid';
    return isFirm || (quote && meritOf(quote.bid) > 0) ? quote : undefined;
  },
};

/** A call for cover supposes no edits, so there is nothing to plan again. */
const supposesEdits = (task: Task): boolean => !task.part && task.purpose !== 'cover';

export const appraising: Appraising<WardTypes, WardContext> = {
  outlivesChanges: true,
  needsSolver: (_, { task }) => supposesEdits(task),
  start(context, question) {
    const { task } = question;
    if (task.unwinding) return appraiseUnwinding(context, question, task.unwinding);
    if (holdsBack(context)) return null;
    const view = context.viewFor(task);
    return supposesEdits(task)
      ? { solve: appraisalJob(view, question, detach(context.state.supposed), context.seed()) }
      : appraise(view, question, { edits: [], planVersion: context.planVersion });
  },
  finish: (context, question, [edits = []]: WardOutcome, { planVersion }) =>
    appraise(context.viewFor(question.task), question, { edits, planVersion }),
};
