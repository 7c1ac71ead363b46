import type { KindDisclosurePolicy } from '@parley/kind';
import { counted, someOf } from '@parley/kind/text';
import type { Slot, Task } from '../agent/loan-contract.ts';
import type { WardReport } from '../agent/report.ts';
import { missingIn } from './gaps.ts';

const slotName = ({ day, shift, skill }: Slot): string =>
  `${shift.id} on day ${day}${skill === undefined ? '' : ` (${skill})`}`;

const named = (slots: readonly Slot[]): string => someOf(slots.map(slotName));

const PURPOSES = {
  cover: 'Cover',
  lighten: 'To lighten a roster, cover',
  reshuffle: 'For another roster, cover',
};

function aboutTask({ purpose, wanted, spare, part, unwinding, isUnderWay }: Task): string {
  if (unwinding)
    return `After an undo: ${counted(unwinding.ends.length, 'loan')} to end, ${unwinding.remakes.length} to make again`;
  if (isUnderWay) return `Cover what is left of ${named(wanted.map(({ slot }) => slot))}`;
  if (purpose === 'chain') {
    const { made = [], ended = [] } = part ?? {};
    return `A part in a chain: ${counted(made.length, 'loan')} made, ${ended.length} ended`;
  }
  const sendable = spare.filter((each) => each.sendable > 0).length;
  const offer = `spare staff on ${counted(sendable, 'shift')}`;
  if (wanted.length === 0) return sendable === 0 ? 'Would end loans' : `Offers ${offer}`;
  return `${PURPOSES[purpose]} ${named(wanted.map(({ slot }) => slot))}${sendable === 0 ? '' : `; has ${offer}`}`;
}

/** A borrowed nurse is named only if her own ward shares its roster. */
const withoutNames = <Told extends { readonly deals: readonly string[] }>(
  told: Told,
  sharers: ReadonlySet<string>,
): Told => ({
  ...told,
  deals: told.deals.map((deal) =>
    deal.replace(/^(Ended: )?.* from (.*?) covers (?=shift )/s, (whole, ended = '', peer) =>
      sharers.has(peer) ? whole : `${ended}A nurse from ${peer} covers `,
    ),
  ),
});

export const wardDisclosure: KindDisclosurePolicy<WardReport> = {
  about(message, sharesPlan) {
    if (message.type === 'Announce') return aboutTask(message.task as Task);
    if (message.type === 'Details')
      return sharesPlan ? `Sends ${someOf(message.details.map(({ detail }) => detail))}` : undefined;
    if (!('bid' in message)) return undefined;
    const { gives, takes, ends } = message.bid;
    const parts = [
      gives.length > 0 && `lends for ${named(gives as Slot[])}`,
      takes.length > 0 && `borrows for ${named(takes as Slot[])}`,
      ends.length > 0 && `ends ${counted(ends.length, 'loan')}`,
    ];
    return parts.filter(Boolean).join('; ');
  },
  problemsOf({ gaps }) {
    const missing = missingIn(gaps);
    return missing === 0 ? [] : [`${counted(missing, 'shift')} uncovered`];
  },
  withoutSecrets: (report, sharers) => ({
    ...report,
    ...(report.changes && { changes: report.changes.map((change) => withoutNames(change, sharers)) }),
    ...(report.otherDeals && { otherDeals: report.otherDeals.map((each) => withoutNames(each, sharers)) }),
    borrowed: report.borrowed.map((shift) => (sharers.has(shift.from) ? shift : { ...shift, staff: null })),
  }),
};
