import type { Run } from '../model/run.ts';
import { counted } from '../model/wording.ts';
import { linkTo } from '../shell/route.ts';

function WaitInWords({ agent, peer, negotiation }: { agent: string; peer: string; negotiation: string }) {
  if (negotiation.startsWith(`${peer}#joint-`))
    return (
      <li>
        {agent} has agreed to its part of a chain, but {peer} has gone silent. Ask {peer} whether{' '}
        {negotiation} stands.
      </li>
    );
  return (
    <li>
      {agent} accepted a bid, but {peer} has gone silent. Ask {peer} whether{' '}
      <a href={linkTo('negotiations', { id: negotiation })}>{negotiation}</a> stands.
    </li>
  );
}

export function Unconfirmed({ run }: { readonly run: Run }) {
  const waits = [...run.agents.values()].flatMap(({ id, unconfirmed }) =>
    unconfirmed.map((each) => ({ agent: id, ...each })),
  );
  if (waits.length === 0) return null;
  const dealCount = new Set(waits.map(({ negotiation }) => negotiation)).size;
  return (
    <section class="notice bad" role="alert">
      <h2>Needs a person: {counted(dealCount, 'unconfirmed deal')}</h2>
      <ul class="lines">
        {waits.map((wait) => (
          <WaitInWords key={`${wait.agent} ${wait.negotiation}`} {...wait} />
        ))}
      </ul>
    </section>
  );
}
