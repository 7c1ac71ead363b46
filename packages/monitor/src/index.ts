export { findAccessFault } from './access-control.ts';
export { documentOf } from './document.ts';
export { type DisclosurePolicy, FeedPublisher } from './feed-publisher.ts';
export { FrameBuilder } from './frame-builder.ts';
export type { FrameBody, Hello } from './frames.ts';
export { History } from './history.ts';
export { type Commands, type Control, receiptBody, splitReport } from './routes.ts';
export { MonitorServer } from './server.ts';
