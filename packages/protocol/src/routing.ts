import { takeVerdict } from './awarding.ts';
import { type ManagerMessage, takeFromManager } from './contractor.ts';
import type { Domain } from './dealings.ts';
import { type Consequence, type Desk, send } from './desk.ts';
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
import { takeNoted, takeNotice } from './notices.ts';
import { takeReconcile, takeReconciled } from './reconciling.ts';
import { answerUnreadable } from './unreadable.ts';

function readBulletin<D extends Domain>(
  { policy }: Desk<D>,
  peer: string,
  { content }: Body<'Bulletin'>,
): Consequence<D> {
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

export function route<D extends Domain>(desk: Desk<D>, message: Message): Consequence<D> | null {
  const { from } = message;
  switch (message.type) {
    case 'Announce':
    case 'PreAccept':
    case 'PreReject':
    case 'DefinitiveAccept':
    case 'DefinitiveReject':
      checkManager(from, message);
      return takeFromManager(desk, from, message);
    case 'PreBid':
    case 'DefinitiveBid':
    case 'Decline':
    case 'Pending':
      takeFromBidder(desk, from, message);
      return null;
    case 'Confirmed':
    case 'Lapsed':
      return takeVerdict(desk, from, message);
    case 'Release':
      return takeNotice(desk, from, message, () => takeRelease(desk, from, message));
    case 'Details':
      return takeNotice(desk, from, message, () => takeDetails(desk, from, message));
    case 'Decision':
      return takeNotice(desk, from, message, () => takeDecision(desk, from, message));
    case 'Bulletin':
      return takeNotice(desk, from, message, () => readBulletin(desk, from, message));
    case 'Overruled':
      return takeNotice(desk, from, message, () => takeOverruled(desk, from, message));
    case 'Reconcile':
      return takeReconcile(desk, message);
    case 'Reconciled':
      return takeReconciled(desk, message);
    case 'Noted':
      takeNoted(desk.state, from, message);
      return null;
    case 'Consult':
    case 'Advice':
      throw new UnreadableMessageError(`${message.type} is between a department and its coordinator`);
    case 'Unreadable':
      answerUnreadable(desk, message);
      return null;
    case 'Ping':
      send(desk, from, { type: 'Pong' });
      return null;
    case 'Pong':
      return null;
  }
}
