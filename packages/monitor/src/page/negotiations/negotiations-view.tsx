import { contractorWho, type Negotiation } from '../model/negotiation.ts';
import { stateOf } from '../model/negotiation-state.ts';
import { findNegotiation, type Run } from '../model/run.ts';
import { searchNegotiations } from '../model/search.ts';
import { verdictOf } from '../model/verdict.ts';
import { counted, moment, momentAndMinute } from '../model/wording.ts';
import { Paged } from '../parts/paged.tsx';
import { linkWith, type Settings } from '../shell/route.ts';
import { BidTable } from './bid-table.tsx';
import { Filters } from './filters.tsx';
import { SequenceDiagram } from './sequence-diagram.tsx';
import { StateBadge } from './state-badge.tsx';

interface Props {
  readonly run: Run;
  readonly negotiation: Negotiation;
}

/** Most calls are declined by all, and make a dull first sight. */
const hasDrawnBid = ({ contractors }: Negotiation): boolean =>
  [...contractors.values()].some(({ bid }) => bid);

function Entry({ run, negotiation, isShown }: Props & { readonly isShown: boolean }) {
  const { id, about, minute } = negotiation;
  const winner = contractorWho(negotiation, 'confirmed');
  return (
    <li>
      <a href={linkWith({ id })} aria-current={isShown ? 'true' : undefined}>
        <strong>{id}</strong>
        <StateBadge state={stateOf(run, negotiation)} />
        <span class="muted small">
          {[moment(minute), winner && `with ${winner.id}`, about].filter(Boolean).join(' · ')}
        </span>
      </a>
    </li>
  );
}

function Detail({ run, negotiation }: Props) {
  const { id, manager, about, minute } = negotiation;
  const state = stateOf(run, negotiation);
  return (
    <article class="card" aria-label={`Negotiation ${id}`}>
      <div class="heading">
        <h2>{id}</h2>
        <StateBadge state={state} />
        <span class="muted">{momentAndMinute(minute)}</span>
      </div>
      {about && (
        <p>
          <span class="muted">{manager} asks:</span> {about}
        </p>
      )}
      <p class="verdict">{verdictOf(negotiation, state)}</p>
      <BidTable negotiation={negotiation} />
      <SequenceDiagram negotiation={negotiation} />
    </article>
  );
}

export function NegotiationsView({ run, settings }: { readonly run: Run; readonly settings: Settings }) {
  const found = searchNegotiations(run, settings);
  const shown =
    settings.id === undefined ? (found.find(hasDrawnBid) ?? found[0]) : findNegotiation(run, settings.id);
  return (
    <>
      <Filters run={run} settings={settings} />
      <div class="list-and-detail">
        <section class="card">
          <h2>{counted(found.length, 'negotiation')}</h2>
          <Paged setting="page" items={found} size={10}>
            {(page) => (
              <ul class="entries" aria-label="Negotiations, newest first">
                {page.map((each) => (
                  <Entry key={each.id} run={run} negotiation={each} isShown={each === shown} />
                ))}
              </ul>
            )}
          </Paged>
          {run.forgottenCount > 0 && (
            <p class="muted small">The page has let go of {counted(run.forgottenCount, 'older one')}.</p>
          )}
        </section>
        {shown ? (
          <Detail run={run} negotiation={shown} />
        ) : (
          <p class="card empty">
            {settings.id === undefined
              ? 'No negotiation matches so far.'
              : `${settings.id} has not begun, or is no longer kept.`}
          </p>
        )}
      </div>
    </>
  );
}
