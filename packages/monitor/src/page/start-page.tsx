import { render } from 'preact';
import { LiveFeed } from './feeds/live-feed.ts';
import { Replay } from './feeds/replay.ts';
import { takeTokenFromLink } from './feeds/token.ts';
import { type KindPage, KindPagesContext } from './kind-page.ts';
import { type Trace, traceOf } from './model/trace.ts';
import { App } from './shell/app.tsx';
import { currentRoute } from './shell/route.ts';
import './styles/page.css';

/** Frames are folded as they come, however fast. The page is painted at most this often. */
const PAINT_EVERY_MS = 250;

/** Runs the page in this document, with the views and forms of `kinds`. */
export function startPage(kinds: readonly KindPage[]): void {
  const pages = new Map(kinds.map((page) => [page.kind, page]));
  let paintedAtMs = -Infinity;
  let paintTimer: number | undefined;

  function paint(): void {
    clearTimeout(paintTimer);
    paintTimer = undefined;
    const root = document.getElementById('app');
    if (root)
      render(
        <KindPagesContext.Provider value={pages}>
          <App feed={feed} route={currentRoute()} onTrace={openTrace} />
        </KindPagesContext.Provider>,
        root,
      );
    paintedAtMs = performance.now();
  }

  function paintSoon(): void {
    paintTimer ??= setTimeout(paint, Math.max(0, paintedAtMs + PAINT_EVERY_MS - performance.now()));
  }

  function openTrace(trace: Trace): void {
    feed.stop();
    feed = new Replay(trace, paint);
    paint();
  }

  const recorded = document.getElementById('trace')?.textContent;
  let feed = recorded ? new Replay(traceOf(JSON.parse(recorded)), paint) : new LiveFeed(paintSoon);

  addEventListener('hashchange', () => {
    if (takeTokenFromLink() && feed instanceof LiveFeed) feed.connect();
    paint();
  });
  takeTokenFromLink();
  if (feed instanceof LiveFeed) feed.connect();
  paint();
}
