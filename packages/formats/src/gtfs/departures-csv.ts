import type { TerminalPlan } from '../../../../agents/terminal/model/index.ts';
import { planCsv } from '../export/plan-files.ts';

export const departuresCsv = (plan: TerminalPlan): string => planCsv({ kind: 'terminal', title: '', plan });
