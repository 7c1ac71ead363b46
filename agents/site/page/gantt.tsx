import type { PlanProps } from '@parley/monitor/page';
import { useMemo } from 'preact/hooks';
import { barsOf, vacatedBy } from './bars.ts';
import { Chart } from './chart.tsx';
import { Legend } from './legend.tsx';
import { Orders } from './orders.tsx';
import type { SharedSiteReport } from './report.ts';
import { viewAround, viewIn, Zoom } from './zoom.tsx';

function Schedule({ agent, report, before, minute, settings }: PlanProps<SharedSiteReport>) {
  const bars = useMemo(() => barsOf(report, before), [report, before]);
  const vacated = useMemo(() => vacatedBy(report, before), [report, before]);
  const changed = [...bars.filter(({ isChanged }) => isChanged), ...vacated];
  const now = minute < 0 ? [] : [{ start: minute, end: minute }];
  const whole = viewAround([...bars, ...vacated, ...report.setups, ...now]);
  const view = viewIn(settings, whole);
  return (
    <>
      <section class="card">
        <div class="heading spread">
          <h2>Schedule of {agent}</h2>
          <Zoom
            view={view}
            whole={whole}
            minute={minute}
            changes={changed.length > 0 ? viewAround(changed) : null}
          />
        </div>
        <Chart
          view={view}
          report={report}
          bars={bars}
          vacated={vacated}
          minute={minute}
          chosenOrder={settings.order}
        />
        <Legend showsChanges={before !== null} />
      </section>
      <Orders report={report} bars={bars} chosen={settings.order} />
    </>
  );
}

/** The page is painted for every few frames, and most of them leave this plan as it is. */
export function Gantt(props: PlanProps<SharedSiteReport>) {
  const { report, before, minute, settings } = props;
  return useMemo(() => <Schedule {...props} />, [report, before, minute, JSON.stringify(settings)]);
}
