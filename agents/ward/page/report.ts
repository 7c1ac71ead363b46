import type { Shared } from '@parley/monitor/page';
import type { WardReport } from '../agent/report.ts';

export type SharedWardReport = Shared<WardReport>;
