import { chains } from './chains.ts';
import { contention } from './contention.ts';
import { fullDays, smallTerminals } from './departures.ts';
import { gtfsCounts } from './gtfs.ts';
import { insertionSpeed } from './insertion.ts';
import { largeShops } from './large-shops.ts';
import { liveHospitals } from './live.ts';
import { liveScale, liveScaleApart } from './live-scale.ts';
import { edits } from './lived/edits.ts';
import { hospitalYear } from './lived/hospital-year.ts';
import { siteQuarter } from './lived/site-quarter.ts';
import { largeRepair, matchUp } from './match-up.ts';
import { hospitals, repeatability, splits, strategies } from './negotiation.ts';
import { networks } from './networks.ts';
import { oneHospital } from './one-hospital.ts';
import { pageSpeed } from './page.ts';
import { repairs } from './repair.ts';
import { rollingExperiment, siteRolling } from './rolling.ts';
import { scale } from './scale.ts';
import { sickCalls } from './sick-calls.ts';
import { siteContention } from './site-contention.ts';
import { siteStrategies, sites } from './sites.ts';
import { viewers } from './viewers.ts';
import { year } from './year.ts';

/** A set that prints tables of its own. */
interface Study {
  readonly title: string;
  /** A rough guide. */
  readonly minutes: number;
  /** What it reads under `PARLEY_DATA`. */
  readonly data?: string;
  run(): unknown;
}

export const STUDIES: Readonly<Record<string, Study>> = {
  'one-hospital': { title: 'The smallest hospital, once', minutes: 1, data: 'scenarios', run: oneHospital },
  hospitals: { title: 'Published hospitals, simulated', minutes: 4, data: 'scenarios', run: hospitals },
  splits: { title: 'Curtois instances split into wards', minutes: 5, data: 'benchmarks', run: splits },
  strategies: { title: 'Hospitals under each strategy', minutes: 4, data: 'scenarios', run: strategies },
  contention: { title: 'Many calls at once, at 50 ms', minutes: 12, data: 'scenarios', run: contention },
  'sick-calls': { title: 'Ten wards of 30 over NATS', minutes: 12, data: 'benchmarks', run: sickCalls },
  live: { title: 'Published hospitals over NATS', minutes: 3, data: 'scenarios', run: liveHospitals },
  'live-scale': { title: 'Rings of wards over NATS', minutes: 1, run: liveScale },
  'live-scale-apart': { title: 'The same, a process per ward', minutes: 2, run: liveScaleApart },
  repairs: { title: 'Rosters after absences', minutes: 3, data: 'scenarios', run: repairs },
  repeatability: { title: 'One seed, one output', minutes: 1, run: repeatability },
  'large-shops': { title: 'Shops of 10,000 operations', minutes: 1, run: largeShops },
  insertion: { title: 'Time to price a bid', minutes: 1, run: insertionSpeed },
  sites: { title: 'Published sites, simulated', minutes: 2, data: 'scenarios', run: sites },
  'site-strategies': {
    title: 'Sites under each strategy',
    minutes: 2,
    data: 'scenarios',
    run: siteStrategies,
  },
  'site-contention': { title: 'Many new orders at once, at 50 ms', minutes: 5, run: siteContention },
  'match-up': { title: 'Shops after breakdowns', minutes: 5, run: matchUp },
  'large-repair': { title: 'Breakdowns among 2,000 operations', minutes: 1, run: largeRepair },
  rolling: { title: "Wang and Xi's rolling horizons", minutes: 2, run: rollingExperiment },
  'site-rolling': { title: 'Rolling horizons in job shops', minutes: 3, run: siteRolling },
  chains: { title: 'Supply chains of three sites', minutes: 3, run: chains },
  'small-terminals': { title: 'Terminals against enumeration', minutes: 1, run: smallTerminals },
  gtfs: { title: 'Terminals from real feeds', minutes: 1, data: 'benchmarks', run: gtfsCounts },
  'full-days': { title: 'Terminals by the minute for a day', minutes: 1, run: fullDays },
  networks: { title: 'Networks of three terminals', minutes: 2, run: networks },
  viewers: { title: 'The monitor with 50 viewers', minutes: 1, run: viewers },
  page: { title: 'Time to open a large report', minutes: 1, run: pageSpeed },
  scale: { title: 'Up to 1,000 simulated agents', minutes: 3, run: scale },
  year: { title: 'State over a simulated year', minutes: 3, run: year },
  'hospital-year': { title: 'A year of six wards over NATS', minutes: 14, run: hospitalYear },
  'site-quarter': { title: 'A quarter of two sites over NATS', minutes: 7, run: siteQuarter },
  edits: { title: 'Time to apply an edited file', minutes: 2, run: edits },
};
