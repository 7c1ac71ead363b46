import type { Shared } from '@parley/monitor/page';
import type { SiteReport } from '../agent/report.ts';

export type SharedSiteReport = Shared<SiteReport>;
