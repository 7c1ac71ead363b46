import type { LiveFeed } from '../feeds/live-feed.ts';
import { Replay } from '../feeds/replay.ts';
import { minuteOf } from '../model/run.ts';
import { momentAndMinute } from '../model/wording.ts';
import { Badge } from '../parts/badge.tsx';
import { linkTo, type Route } from './route.ts';

const VIEWS = {
  overview: 'Overview',
  negotiations: 'Negotiations',
  plans: 'Plans',
  report: 'Report an event',
};

function Source({ feed }: { readonly feed: LiveFeed | Replay }) {
  if (feed instanceof Replay) return <Badge tone="plain">Recording</Badge>;
  if (feed.connection === 'connecting') return <Badge tone="busy">Connecting</Badge>;
  if (feed.connection !== 'open') return <Badge tone="bad">Not connected</Badge>;
  return <Badge tone="good">{feed.run?.hello.source === 'simulation' ? 'Simulation' : 'Live'}</Badge>;
}

export function Header({ feed, route }: { readonly feed: LiveFeed | Replay; readonly route: Route }) {
  const { run } = feed;
  // Somebody who looks after one department keeps it from her plan to her form and back.
  const agent = route.view === 'negotiations' ? undefined : route.settings.agent;
  return (
    <header class="masthead">
      <h1>
        Parley <span>{run?.hello.name}</span>
      </h1>
      <nav aria-label="Views">
        {Object.entries(VIEWS).map(([view, title]) => (
          <a
            key={view}
            href={linkTo(view, view === 'plans' || view === 'report' ? { agent } : {})}
            aria-current={view === route.view ? 'page' : undefined}
          >
            {title}
          </a>
        ))}
      </nav>
      {run && <span class="clock">{momentAndMinute(minuteOf(run))}</span>}
      <Source feed={feed} />
    </header>
  );
}
