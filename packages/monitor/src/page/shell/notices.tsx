import { LiveFeed } from '../feeds/live-feed.ts';
import type { Replay } from '../feeds/replay.ts';
import { currentToken } from '../feeds/token.ts';
import { TokenForm } from './token-form.tsx';

/** Whatever makes the page less than the whole, present truth. */
export function Notices({ feed }: { readonly feed: LiveFeed | Replay }) {
  const live = feed instanceof LiveFeed ? feed : null;
  return (
    <>
      {live?.connection === 'down' && (
        <p class="notice bad" role="alert">
          <strong>The connection to the monitor is down.</strong> What you see may be out of date. The page
          keeps trying, and catches up by itself.
        </p>
      )}
      {live?.connection === 'refused' && (
        <section class="card narrow">
          <h2>This monitor needs a token</h2>
          <p role="alert">
            {currentToken() ? 'That token was not accepted.' : 'Whoever runs the monitor can give you one.'}
          </p>
          <TokenForm live={live} />
        </section>
      )}
      {feed.run?.hello.hasGap && (
        <p class="notice warning" role="status">
          <strong>Some earlier history is no longer kept.</strong> Old negotiations may be missing or
          incomplete, and counts too low.
        </p>
      )}
    </>
  );
}
