export { departuresCsv } from './departures-csv.ts';
export { feedWriter } from './feed-writer.ts';
export type { Hub } from './hub.ts';
export { makeTerminal, type TerminalTerms } from './make-terminal.ts';
export { readHub } from './read-hub.ts';
export { terminalText } from './terminal-text.ts';
