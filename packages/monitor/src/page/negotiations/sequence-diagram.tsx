import { meritOf, type Negotiation, type Step } from '../model/negotiation.ts';
import { amount, counted, isHardRule, shortened } from '../model/wording.ts';

const [WIDTH, MARGIN, HEAD, ROW, LEAST_LANE, CAPTION_WIDTH] = [820, 76, 34, 24, 130, 240];

const REASONS = new Map([
  ['noGain', 'no gain'],
  ['noBetter', 'no better bid'],
]);

const LOOKS = Object.entries({
  offer: ['PreBid', 'DefinitiveBid'],
  award: ['DefinitiveAccept', 'Confirmed'],
  refusal: ['PreReject', 'DefinitiveReject', 'Decline', 'Lapsed'],
});

function captionOf({ message: { type, bid, reason, toBeat }, repeats }: Step): string {
  const details = [
    bid && (isHardRule(meritOf(bid)) ? `price ${amount(bid.price)}` : `merit ${amount(meritOf(bid))}`),
    reason && (REASONS.get(reason) ?? reason),
    toBeat !== undefined && !isHardRule(toBeat) && `beat ${amount(toBeat)}`,
    repeats > 0 && `sent ${repeats + 1} times`,
  ].filter(Boolean);
  return details.length === 0 ? type : `${type}: ${details.join(', ')}`;
}

function Arrow({ step, from, to, y }: { step: Step; from: number; to: number; y: number }) {
  const [look = ''] = LOOKS.find(([, types]) => types.includes(step.message.type)) ?? [];
  const back = to > from ? -8 : 8;
  // Every arrow has the manager at its left end, so a caption says most beside the other.
  const isLong = Math.abs(to - from) >= CAPTION_WIDTH;
  return (
    <g class={`arrow ${look}`}>
      <line x1={from} x2={to + back} y1={y} y2={y} />
      <path d={`M${to} ${y}l${back} -4v8Z`} />
      <text
        x={isLong ? Math.max(from, to) - 12 : Math.min(from, to) + 12}
        y={y - 6}
        text-anchor={isLong ? 'end' : 'start'}
      >
        {captionOf(step)}
      </text>
    </g>
  );
}

export function SequenceDiagram({ negotiation }: { readonly negotiation: Negotiation }) {
  const { manager, contractors, steps, stepsLeftOut } = negotiation;
  const parties = [manager, ...contractors.keys()];
  const lane = Math.max(LEAST_LANE, Math.min(320, (WIDTH - 2 * MARGIN) / contractors.size));
  const x = (party: string) => MARGIN + lane * parties.indexOf(party);
  const width = Math.max(WIDTH, 2 * MARGIN + lane * contractors.size);
  const height = HEAD + ROW * steps.length + 12;
  const boxWidth = Math.min(2 * MARGIN, lane) - 6;
  const inWords = steps.map((step) => `${step.message.from} to ${step.message.to}, ${captionOf(step)}`);
  return (
    <>
      <svg
        class="chart sequence"
        viewBox={`0 0 ${width} ${height}`}
        role="img"
        aria-label={`Messages: ${inWords.join('; ')}`}
      >
        {parties.map((party) => (
          <g key={party} class={party === manager ? 'party manager' : 'party'}>
            <title>{party}</title>
            <line x1={x(party)} x2={x(party)} y1={28} y2={height} />
            <rect x={x(party) - boxWidth / 2} y={1} width={boxWidth} height={27} rx={6} />
            <text x={x(party)} y={19} text-anchor="middle">
              {shortened(party.startsWith(`${manager}/`) ? party.slice(manager.length + 1) : party, 16)}
            </text>
          </g>
        ))}
        {steps.map((step, place) => (
          <Arrow
            key={inWords[place]?.concat(` ${step.message.turn}`)}
            step={step}
            from={x(step.message.from)}
            to={x(step.message.to)}
            y={HEAD + ROW * (place + 1) - 4}
          />
        ))}
      </svg>
      {stepsLeftOut > 0 && <p class="muted small">{counted(stepsLeftOut, 'later message')} not drawn.</p>}
    </>
  );
}
