import { detach } from '@parley/protocol';
import { type AddressedAmendment, amended, causeOf, isAbout, withAmendment } from './amendments.ts';
import { disrupt } from './repair/match-up.ts';
import type { SiteContext } from './site-context.ts';
import { madeLegal } from './take-news.ts';

function amendRefused({ state }: SiteContext, addressed: AddressedAmendment): boolean {
  const { refusals } = state.records;
  const place = refusals.findIndex(({ consignment }) => isAbout(addressed, consignment));
  const refusal = detach(refusals[place]);
  if (!refusal) return false;
  const { consignment } = refusal;
  const held = amended({ consignment, order: consignment.order }, addressed.amendment, []);
  const cancellation = held.isCancelled && { isCancelled: true };
  refusals[place] = { ...refusal, consignment: held.consignment, ...cancellation };
  return true;
}

function take(context: SiteContext, addressed: AddressedAmendment): void {
  const { site, state, turn, book, negotiator } = context;
  const { home, amendment, from = home } = addressed;
  const held = book.orders.find(({ consignment }) => isAbout(addressed, consignment));
  const sent = state.records.sent.findLast((each) => each.home === home && each.order === amendment.order);
  if (from !== home && !negotiator.mayHaveDealt(from, (each) => isAbout(addressed, each))) {
    turn.note('amendment ignored: the peer has never had that order', { peer: from, order: amendment.order });
  } else if (held && amendment.type === 'pin') {
    context.adopt(withAmendment(book, held.order.id, amendment, turn.minute));
  } else if (held) {
    const legal = madeLegal(site, withAmendment(book, held.order.id, amendment, turn.minute), turn.minute);
    for (const text of legal.remarks) context.remark(text);
    disrupt(context, legal.book, causeOf(amendment), amendment.type === 'cancel');
  } else if (sent) {
    negotiator.publish(sent.peer, { type: 'amendment', home, amendment });
  } else if (!amendRefused(context, addressed)) {
    context.remark(`${causeOf(amendment)}, but it is finished already`);
  }
}

/** An order that is being placed or traded is amended afterwards, wherever it then is. */
export function takeAmendments(context: SiteContext): void {
  const { state, negotiator } = context;
  if (state.amendments.length === 0) return;
  negotiator.withdrawDefinitiveBids();
  if (negotiator.holds().length > 0) return;
  const isPlaced = ({ amendment }: AddressedAmendment) =>
    state.requests.every(({ order }) => order.id !== amendment.order);
  const all = detach(state.amendments);
  state.amendments = all.filter((each) => !isPlaced(each));
  for (const each of all.filter(isPlaced)) take(context, each);
}
