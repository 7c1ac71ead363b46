import { SHOP_LAYOUT } from '../../../../agents/site/files/shop-layout.ts';
import { TERMINAL_LAYOUT } from '../../../../agents/terminal/files/terminal-layout.ts';
import { WARD_LAYOUT } from '../../../../agents/ward/files/ward-layout.ts';

/** A factory or a terminal may keep a sheet of staff too, so wards are tried last. */
export const LAYOUTS = { shop: SHOP_LAYOUT, terminal: TERMINAL_LAYOUT, ward: WARD_LAYOUT };
