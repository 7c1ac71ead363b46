export { Digest } from './digest.ts';
export { documentOf, type PageAssets } from './document.ts';
export type { FrameBody, Hello } from './frames.ts';
export { findAccessFault } from './guard.ts';
export { History } from './history.ts';
export { type Commands, type Control, splitReport } from './routes.ts';
export { MonitorServer } from './server.ts';
export { type Publicity, Teller } from './teller.ts';
