import { planCsv } from '../../../../packages/cli/src/export/plan-files.ts';
import type { TerminalPlan } from '../../model/index.ts';

export const departuresCsv = (plan: TerminalPlan): string => planCsv({ kind: 'terminal', title: '', plan });
