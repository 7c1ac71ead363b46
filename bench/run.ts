import { chains } from './chains.ts';
import { allRosters, smallRosters } from './curtois.ts';
import { fullDays, smallTerminals } from './departures.ts';
import { gtfsCounts } from './gtfs.ts';
import { inrcByWeek, inrcWhole } from './inrc.ts';
import { insertionSpeed } from './insertion.ts';
import { liveHospitals } from './live.ts';
import { liveScale, liveScaleApart } from './live-scale.ts';
import { largeRepair, matchUp } from './match-up.ts';
import { hospitals, repeatability, splits, strategies } from './negotiation.ts';
import { networks } from './networks.ts';
import { pageSpeed } from './page.ts';
import { repairs } from './repair.ts';
import { rollingExperiment, siteRolling } from './rolling.ts';
import { scale } from './scale.ts';
import { largeShops, SHOP_BENCHMARKS } from './shops.ts';
import { siteStrategies, sites } from './sites.ts';
import { viewers } from './viewers.ts';
import { year } from './year.ts';

const BENCHMARKS = new Map(
  Object.entries({
    rosters: smallRosters,
    'all-rosters': allRosters,
    inrc: inrcWhole,
    'inrc-weeks': inrcByWeek,
    hospitals,
    splits,
    strategies,
    live: liveHospitals,
    'live-scale': liveScale,
    'live-scale-apart': liveScaleApart,
    repairs,
    repeatability,
    ...SHOP_BENCHMARKS,
    'large-shops': largeShops,
    insertion: insertionSpeed,
    sites,
    'site-strategies': siteStrategies,
    'match-up': matchUp,
    'large-repair': largeRepair,
    rolling: rollingExperiment,
    'site-rolling': siteRolling,
    chains,
    'small-terminals': smallTerminals,
    gtfs: gtfsCounts,
    'full-days': fullDays,
    networks,
    viewers,
    page: pageSpeed,
    scale,
    year,
  }),
);

const asked = process.argv.slice(2);
if (!asked.every((name) => BENCHMARKS.has(name))) {
  console.error(`Name any of ${[...BENCHMARKS.keys()].join(', ')}; or none, to run them all.`);
  process.exit(2);
}
for (const [name, run] of BENCHMARKS) if (asked.length === 0 || asked.includes(name)) await run();
