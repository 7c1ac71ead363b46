import { type Bid, type Contractor, meritOf, type Negotiation, type Stage } from '../model/negotiation.ts';
import { amount, isHardRule } from '../model/wording.ts';
import { Badge } from '../parts/badge.tsx';

const OUTCOMES: Record<Stage, string> = {
  asked: 'Asked',
  bidding: 'In the running',
  declined: 'Withdrew',
  passedOver: 'Not taken',
  rejected: 'Lost',
  accepted: 'Accepted',
  lapsed: 'Lapsed',
  confirmed: 'Won',
};

const FIGURES: readonly (readonly [string, (bid: Bid) => number])[] = [
  ['Worth', ({ worth }) => worth],
  ['− Price', ({ price }) => price],
  ['− Cost of change', ({ upset }) => upset],
  ['= Merit', meritOf],
];

const inWords = (figure: number): string => (isHardRule(figure) ? 'A hard rule' : amount(figure));

const hasBid = (contractor: Contractor): contractor is Contractor & { bid: Bid } => contractor.bid !== null;

const toneOf = ({ stage }: Contractor) => (stage === 'confirmed' ? 'good' : 'plain');

export function BidTable({ negotiation }: { readonly negotiation: Negotiation }) {
  const bidders = [...negotiation.contractors.values()].filter(hasBid);
  if (bidders.length === 0) return null;
  const rows = [
    ...(bidders.some(({ about }) => about)
      ? [{ title: 'Offer', cells: bidders.map(({ about }) => about ?? '–') }]
      : []),
    { title: 'Bid', cells: bidders.map(({ isDefinitive }) => (isDefinitive ? 'Definitive' : 'Pre-bid')) },
    ...FIGURES.map(([title, figure]) => ({ title, cells: bidders.map(({ bid }) => inWords(figure(bid))) })),
  ];
  return (
    <>
      <table class="listing bids" aria-label="Bids">
        <thead>
          <tr>
            <td />
            {bidders.map((bidder) => (
              <th key={bidder.id} scope="col">
                {bidder.id} <Badge tone={toneOf(bidder)}>{OUTCOMES[bidder.stage]}</Badge>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ title, cells }) => (
            <tr key={title}>
              <th scope="row">{title}</th>
              {bidders.map((bidder, place) => (
                <td key={bidder.id} class={toneOf(bidder)}>
                  {cells[place]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {bidders.some(({ bid }) => isHardRule(bid.worth) || isHardRule(bid.price)) && (
        <p class="muted small">A hard rule must be met, so it outweighs any sum of money.</p>
      )}
    </>
  );
}
