import type { TerminalPlan } from '@parley/departures';
import { planCsv } from '../export/plan-files.ts';

export const departuresCsv = (plan: TerminalPlan): string => planCsv({ kind: 'terminal', title: '', plan });
