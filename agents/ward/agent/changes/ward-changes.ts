import type { DepartmentKind, Effect, TakenEvent } from '@parley/department';
import { findEventFault, type Taken, type WardEvent, withLeavers } from '../events.ts';
import { publishNewDays } from '../horizon.ts';
import { undoEvent } from '../undo/undo-event.ts';
import { leaveTroubledDays } from '../undo/way-back.ts';
import { editOf, type WardContext, type WardTypes } from '../ward-context.ts';
import { takeAbsence, takeReturn } from './absences.ts';
import { faultInRevision, openPartOf, wardKeyOf } from './data-file.ts';
import { takeDemand } from './demands.ts';
import { takeAssign, takeSwap } from './orders.ts';
import { takePin, takeUnpin } from './pins.ts';
import { revise } from './revise.ts';
import { describeEdit, describeLoan } from './wording.ts';

const TAKERS: { readonly [Type in WardEvent['type']]: (context: WardContext, taken: Taken<Type>) => Effect } =
  {
    absence: takeAbsence,
    return: takeReturn,
    assign: takeAssign,
    swap: takeSwap,
    pin: takePin,
    unpin: takeUnpin,
    demand: takeDemand,
  };

/** No solve outlasts a change, as its outcome may be for staff or shifts that are gone. */
function afterChange<Result extends Effect>(context: WardContext, effect: Result): Result {
  if ('did' in effect) context.cancelJob();
  return effect;
}

function take(context: WardContext, taken: TakenEvent<WardEvent>): Effect {
  const { problem, skills } = context.ward;
  const { leavers } = context.view().state.earlier;
  const fault = findEventFault(
    withLeavers(problem, leavers, taken.event, taken.minute),
    skills,
    taken.event,
    taken.minute,
  );
  if (fault) return { refused: `${fault.field}: ${fault.cause}` };
  const taker = TAKERS[taken.event.type] as (context: WardContext, taken: TakenEvent<WardEvent>) => Effect;
  const effect = taker(context, taken);
  if (!('did' in effect) || effect.covered) return effect;
  publishNewDays(context.state.horizon);
  if (taken.event.type !== 'return') leaveTroubledDays(context);
  return afterChange(context, effect);
}

export const wardChanges: DepartmentKind<WardTypes, WardContext>['changes'] = {
  keyOf: wardKeyOf,
  take,
  undo: (context, taken, sequel) => afterChange(context, undoEvent(context, taken, sequel)),
  openPartOf: ({ state }, data) => openPartOf(data, state.archived?.past.days ?? 0),
  faultIn: faultInRevision,
  revise: (context, revision, sequel) => afterChange(context, revise(context, revision, sequel)),
  describeMove: (_, move) => describeEdit(editOf(move)),
  describeDeal: (_, loan) => describeLoan(loan),
};
