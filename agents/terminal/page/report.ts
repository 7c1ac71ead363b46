import type { Shared } from '@parley/monitor/page';
import type { TerminalReport } from '../agent/report.ts';

export type SharedTerminalReport = Shared<TerminalReport>;
