import type { KindPage } from '@parley/monitor/page';
import { Board } from './board.tsx';
import { terminalForms } from './forms.ts';
import type { SharedTerminalReport } from './report.ts';
import './board.css';

export const terminalPage: KindPage<SharedTerminalReport> = {
  kind: 'terminal',
  Plan: Board,
  forms: terminalForms,
};
