import { takeFromBidder } from './manager.ts';
import { type Body, type Message, splitNegotiationId } from './messages.ts';
import { type NegotiationContext, send } from './negotiation-context.ts';
import { takeNotice } from './notices.ts';
import { doubtLedger } from './reconciling.ts';

/** Without one of these, our ledger may no longer be the sender's. */
const LEDGER_NOTICES = ['Release', 'Details', 'Decision', 'Overruled'];

/** Silence would have the message repeated for ever, so a notice is acknowledged, and a call or a bid refused. */
export function answerUnreadable(context: NegotiationContext, message: Message & Body<'Unreadable'>): void {
  const { from, sentAs, notice, negotiation, turn, planVersion } = message;
  if (notice !== undefined) {
    takeNotice(context, from, { type: 'Bulletin', notice, content: null }, () => {
      if (LEDGER_NOTICES.includes(sentAs)) doubtLedger(context, from, 0);
      return null;
    });
  } else if (negotiation !== undefined && turn !== undefined) {
    const { manager } = splitNegotiationId(negotiation);
    const refusal = { type: 'Decline', negotiation, turn, reason: 'noGain' } as const;
    if (manager === from) send(context, from, { ...refusal, basis: context.state.planVersion });
    if (manager !== context.policy.self) return;
    takeFromBidder(context, from, { ...refusal, basis: planVersion });
    send(context, from, { type: 'DefinitiveReject', negotiation });
  }
}
