import type { Order } from '../model/index.ts';
import type { Amendment } from './amendments.ts';
import type { FloorReport } from './floor/floor-reports.ts';

/** An order to be made, or only to be priced. */
export interface OrderRequest {
  readonly type: 'order' | 'quote';
  readonly order: Order;
}

export type SiteEvent = OrderRequest | FloorReport | Amendment;

export const isReport = (event: SiteEvent): event is FloorReport => 'machine' in event;

export const isRequest = (event: SiteEvent): event is OrderRequest =>
  event.type === 'order' || event.type === 'quote';
