import { takeVerdict } from './awarding.ts';
import { type ManagerMessage, takeFromManager } from './contractor.ts';
import { takeDecision } from './joint.ts';
import { takeDetails, takeRelease } from './ledger.ts';
import { takeFromBidder } from './manager.ts';
import { takeOverruled } from './membership.ts';
import {
  type Body,
  type Message,
  parseOrRefuse,
  splitNegotiationId,
  UnreadableMessageError,
} from './messages.ts';
import { type Consequence, type NegotiationContext, send } from './negotiation-context.ts';
import { takeNoted, takeNotice } from './notices.ts';
import { takeReconcile, takeReconciled } from './reconciling.ts';
import { answerUnreadable } from './unreadable.ts';

function readBulletin(
  { policy }: NegotiationContext,
  peer: string,
  { content }: Body<'Bulletin'>,
): Consequence {
  if (!policy.schemas.bulletin) throw new UnreadableMessageError('this agent takes no bulletins');
  return {
    type: 'bulletin',
    peer,
    content: parseOrRefuse(policy.schemas.bulletin, content, 'Bulletin.content'),
  };
}

/** A call that named another's joint deal could bid with the resources pledged to that deal. */
function checkManager(from: string, message: ManagerMessage): void {
  const joint = message.type === 'Announce' ? message.joint : undefined;
  for (const id of [message.negotiation, joint ?? message.negotiation])
    if (splitNegotiationId(id).manager !== from)
      throw new UnreadableMessageError(`"${from}" does not manage ${id}`);
}

export function route(context: NegotiationContext, message: Message): Consequence | null {
  const { from } = message;
  switch (message.type) {
    case 'Announce':
    case 'PreAccept':
    case 'PreReject':
    case 'DefinitiveAccept':
    case 'DefinitiveReject':
      checkManager(from, message);
      return takeFromManager(context, from, message);
    case 'PreBid':
    case 'DefinitiveBid':
    case 'Decline':
    case 'Pending':
      takeFromBidder(context, from, message);
      return null;
    case 'Confirmed':
    case 'Lapsed':
      return takeVerdict(context, from, message);
    case 'Release':
      return takeNotice(context, from, message, () => takeRelease(context, from, message));
    case 'Details':
      return takeNotice(context, from, message, () => takeDetails(context, from, message));
    case 'Decision':
      return takeNotice(context, from, message, () => takeDecision(context, from, message));
    case 'Bulletin':
      return takeNotice(context, from, message, () => readBulletin(context, from, message));
    case 'Overruled':
      return takeNotice(context, from, message, () => takeOverruled(context, from, message));
    case 'Reconcile':
      return takeReconcile(context, message);
    case 'Reconciled':
      return takeReconciled(context, message);
    case 'Noted':
      takeNoted(context.state, from, message);
      return null;
    case 'Consult':
    case 'Advice':
      throw new UnreadableMessageError(`${message.type} is between a department and its coordinator`);
    case 'Unreadable':
      answerUnreadable(context, message);
      return null;
    case 'Ping':
      send(context, from, { type: 'Pong' });
      return null;
    case 'Pong':
      return null;
  }
}
