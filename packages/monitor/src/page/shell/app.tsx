import { useEffect } from 'preact/hooks';
import { LiveFeed } from '../feeds/live-feed.ts';
import { Replay } from '../feeds/replay.ts';
import { ReportView } from '../forms/report-view.tsx';
import { showDatesOf } from '../model/dates.ts';
import type { Run } from '../model/run.ts';
import type { Trace } from '../model/trace.ts';
import { NegotiationsView } from '../negotiations/negotiations-view.tsx';
import { Overview } from '../overview/overview.tsx';
import { PlansView } from '../plans/plans-view.tsx';
import { ErrorBoundary } from './error-boundary.tsx';
import { Header } from './header.tsx';
import { Notices } from './notices.tsx';
import { ReplayControls } from './replay-controls.tsx';
import { linkTo, type Route } from './route.ts';
import { SimulationControls } from './simulation-controls.tsx';
import { TraceOpener } from './trace-opener.tsx';

interface Props {
  readonly feed: LiveFeed | Replay;
  readonly route: Route;
}

function View({ feed, run, route: { view, settings } }: Props & { readonly run: Run }) {
  if (view === 'overview') return <Overview run={run} />;
  if (view === 'negotiations') return <NegotiationsView run={run} settings={settings} />;
  if (view === 'plans') return <PlansView run={run} settings={settings} />;
  if (view === 'report')
    return <ReportView run={run} settings={settings} live={feed instanceof LiveFeed ? feed : null} />;
  return (
    <p class="card empty">
      There is no such view. <a href={linkTo('overview')}>Go to the overview</a>.
    </p>
  );
}

export function App({ feed, route, onTrace }: Props & { readonly onTrace: (trace: Trace) => void }) {
  const { run } = feed;
  const name = run?.hello.name;
  showDatesOf(run?.hello.dates);
  useEffect(() => {
    document.title = [name, route.view, 'Parley'].filter(Boolean).join(' · ');
  }, [name, route.view]);
  return (
    <>
      <Header feed={feed} route={route} />
      {feed instanceof Replay ? (
        <ReplayControls replay={feed} />
      ) : (
        run?.hello.source === 'simulation' && <SimulationControls run={run} />
      )}
      <main>
        <Notices feed={feed} />
        {run && (
          <ErrorBoundary key={`${run.hello.run} ${route.view}`}>
            <View feed={feed} run={run} route={route} />
          </ErrorBoundary>
        )}
      </main>
      <footer>
        <TraceOpener onTrace={onTrace} />
      </footer>
    </>
  );
}
