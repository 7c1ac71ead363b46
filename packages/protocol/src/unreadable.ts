import type { Domain } from './dealings.ts';
import { type Desk, send } from './desk.ts';
import { takeFromBidder } from './manager.ts';
import { type Body, type Message, splitNegotiationId } from './messages.ts';
import { takeNotice } from './notices.ts';
import { doubtLedger } from './reconciling.ts';

/** Without one of these, our ledger may no longer be the sender's. */
const LEDGER_NOTICES = ['Release', 'Details', 'Decision', 'Overruled'];

/** Silence would have the message repeated for ever, so a notice is acknowledged, and a call or a bid refused. */
export function answerUnreadable<D extends Domain>(
  desk: Desk<D>,
  message: Message & Body<'Unreadable'>,
): void {
  const { from, sentAs, notice, negotiation, turn, planVersion } = message;
  if (notice !== undefined) {
    takeNotice(desk, from, { type: 'Bulletin', notice, content: null }, () => {
      if (LEDGER_NOTICES.includes(sentAs)) doubtLedger(desk, from, 0);
      return null;
    });
  } else if (negotiation !== undefined && turn !== undefined) {
    const { manager } = splitNegotiationId(negotiation);
    const refusal = { type: 'Decline', negotiation, turn, reason: 'noGain' } as const;
    if (manager === from) send(desk, from, { ...refusal, basis: desk.state.planVersion });
    if (manager !== desk.policy.self) return;
    takeFromBidder(desk, from, { ...refusal, basis: planVersion });
    send(desk, from, { type: 'DefinitiveReject', negotiation });
  }
}
