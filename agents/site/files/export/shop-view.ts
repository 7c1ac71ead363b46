import type { PlanView } from '@parley/documents';
import type { Machine, OrderOutcome, Period, PlannedOperation } from '../../model/index.ts';

/** `home` is the site that an order came from, if it is another's. */
interface FromSite {
  readonly home?: string;
}

export interface ShopView extends PlanView {
  readonly machines: readonly Pick<Machine, 'id' | 'calendar' | 'downtime' | 'overtime'>[];
  readonly operations: readonly (PlannedOperation & FromSite)[];
  readonly rejected?: readonly string[];
  readonly setups: readonly (Period & { readonly machine: string })[];
  readonly orders: readonly (OrderOutcome & FromSite & { readonly due?: number })[];
}

export const orderKey = ({ order, home }: FromSite & { readonly order: string }): string =>
  JSON.stringify([order, home]);
