import type { KindPage } from '@parley/monitor/page';
import { wardForms } from './forms.ts';
import type { SharedWardReport } from './report.ts';
import { Roster } from './roster.tsx';
import './roster.css';

export const wardPage: KindPage<SharedWardReport> = {
  kind: 'ward',
  Plan: Roster,
  forms: wardForms,
};
