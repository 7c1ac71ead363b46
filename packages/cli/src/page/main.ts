import { startPage } from '@parley/monitor/page';
import { sitePage } from '@parley/site/page';
import { terminalPage } from '@parley/terminal/page';
import { wardPage } from '@parley/ward/page';

// The entry of the page's bundle, and the one list of the kinds that it can draw.
startPage([wardPage, sitePage, terminalPage]);
