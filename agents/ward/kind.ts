import type { Kind } from '@parley/kind';
import { wardKeyOf } from './agent/changes/data-file.ts';
import { wardEventSchema } from './agent/events.ts';
import type { WardReport } from './agent/report.ts';
import type { WardData } from './agent/ward.ts';
import { wardSettingsSchema } from './agent/ward.ts';
import { describeWards } from './commands/describe-wards.ts';
import { wardDisclosure } from './commands/disclosure.ts';
import { wardExplainer } from './commands/explain/explain-ward.ts';
import { INRC_OPTIONS } from './commands/inrc-options.ts';
import { loadWards, readWardData } from './commands/load.ts';
import { nextWardPeriod } from './commands/next-period.ts';
import { wardScorer } from './commands/score-roster.ts';
import { wardPlanner } from './commands/solve-roster.ts';
import { STARTER_FILES } from './commands/starter.ts';
import { countChangedCells } from './commands/trials.ts';
import { wardWriter } from './commands/write-roster.ts';
import type { WardPlan } from './files/plans/ward-plan.ts';
import { type WardSections, wardSections } from './files/sections.ts';
import { wardFormat } from './files/ward-format.ts';
import type { WardFile } from './files/yaml/parse-ward.ts';

export { wardSolver } from './commands/solver.ts';

export const wardKind: Kind<WardReport, WardSections, WardFile, WardPlan, WardData> = {
  settings: wardSettingsSchema,
  events: wardEventSchema,
  sections: wardSections,
  readData: readWardData,
  keyOf: wardKeyOf,
  load: loadWards,
  disclosure: wardDisclosure,
  describe: describeWards,
  countMoved: countChangedCells,
  commands: {
    format: wardFormat,
    starter: { name: 'wards', files: STARTER_FILES },
    planner: wardPlanner,
    scorer: wardScorer,
    explainer: wardExplainer,
    writer: wardWriter,
    nextPeriod: nextWardPeriod,
    readOptions: INRC_OPTIONS,
  },
};
