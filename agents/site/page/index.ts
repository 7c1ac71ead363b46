import type { KindPage } from '@parley/monitor/page';
import { siteForms } from './forms.ts';
import { Gantt } from './gantt.tsx';
import type { SharedSiteReport } from './report.ts';
import './gantt.css';

export const sitePage: KindPage<SharedSiteReport> = {
  kind: 'scheduler',
  name: 'site',
  Plan: Gantt,
  forms: siteForms,
  internalNegotiations: { setting: 'sites', label: 'Sites and their machines' },
};
