import { SHOP_LAYOUT } from './shop-layout.ts';
import { TERMINAL_LAYOUT } from './terminal-layout.ts';
import { WARD_LAYOUT } from './ward-layout.ts';

export const LAYOUTS = { ward: WARD_LAYOUT, shop: SHOP_LAYOUT, terminal: TERMINAL_LAYOUT };
