import type { Kind } from '@parley/kind';
import { terminalKeyOf } from './agent/amend/data-parts.ts';
import { terminalEventSchema } from './agent/events.ts';
import type { TerminalReport } from './agent/report.ts';
import type { TerminalData } from './agent/terminal.ts';
import { terminalSettingsSchema } from './agent/terminal.ts';
import { checkLinks, linkedTo } from './commands/check-links.ts';
import { describeTerminals } from './commands/describe-terminals.ts';
import { terminalDisclosure } from './commands/disclosure.ts';
import { terminalExplainer } from './commands/explain/explain-terminal.ts';
import { terminalWriter } from './commands/export-departures.ts';
import { addGtfsImport } from './commands/import-command.ts';
import { loadTerminals, readTerminalData } from './commands/load.ts';
import { nextServiceDay } from './commands/next-day.ts';
import { terminalScorer } from './commands/score-timetable.ts';
import { terminalPlanner } from './commands/solve-timetable.ts';
import { STARTER_FILES } from './commands/starter.ts';
import { countMovedDepartures } from './commands/trials.ts';
import type { TerminalFile } from './files/parse-terminal.ts';
import { type TerminalSections, terminalSections } from './files/sections.ts';
import { terminalFormat } from './files/terminal-format.ts';
import type { TerminalPlan } from './model/index.ts';

export { terminalSolver } from './commands/solver.ts';

export const terminalKind: Kind<TerminalReport, TerminalSections, TerminalFile, TerminalPlan, TerminalData> =
  {
    settings: terminalSettingsSchema,
    events: terminalEventSchema,
    sections: terminalSections,
    checkScenario: checkLinks,
    partnersOf: linkedTo,
    readData: readTerminalData,
    keyOf: terminalKeyOf,
    load: loadTerminals,
    disclosure: terminalDisclosure,
    describe: describeTerminals,
    countMoved: countMovedDepartures,
    commands: {
      format: terminalFormat,
      starter: { name: 'terminals', files: STARTER_FILES },
      planner: terminalPlanner,
      scorer: terminalScorer,
      explainer: terminalExplainer,
      writer: terminalWriter,
      addImports: addGtfsImport,
      nextPeriod: nextServiceDay,
    },
  };
