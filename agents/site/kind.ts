import type { Kind } from '@parley/kind';
import type { SiteReport } from './agent/report.ts';
import { SITE_TOPICS } from './agent/scheduler-agent.ts';
import type { SiteData } from './agent/site.ts';
import { describeSites } from './commands/describe-sites.ts';
import { siteDisclosure } from './commands/disclosure.ts';
import { shopExplainer } from './commands/explain/explain-shop.ts';
import { loadSites, readSiteData, siteSettingsSchema } from './commands/load.ts';
import { shopScorer } from './commands/score-shop.ts';
import { siteEventSchema } from './commands/site-events.ts';
import { shopPlanner } from './commands/solve-shop.ts';
import { STARTER_FILES } from './commands/starter.ts';
import { supplyChainOf } from './commands/supply-chain.ts';
import { countMovedOperations } from './commands/trials.ts';
import { shopWriter } from './commands/write-plan.ts';
import { type SiteSections, siteSections } from './files/sections.ts';
import { shopFormat } from './files/shop-format.ts';
import type { ShopFile } from './files/yaml/parse-shop.ts';
import type { ShopPlan } from './model/index.ts';

export { siteSolver } from './commands/solver.ts';

export const siteKind: Kind<SiteReport, SiteSections, ShopFile, ShopPlan, SiteData> = {
  settings: siteSettingsSchema,
  events: siteEventSchema,
  sections: siteSections,
  checkScenario: supplyChainOf,
  topics: SITE_TOPICS,
  readData: readSiteData,
  load: loadSites,
  disclosure: siteDisclosure,
  describe: describeSites,
  countMoved: countMovedOperations,
  commands: {
    format: shopFormat,
    starter: { name: 'factories', files: STARTER_FILES },
    planner: shopPlanner,
    scorer: shopScorer,
    explainer: shopExplainer,
    writer: shopWriter,
  },
};
