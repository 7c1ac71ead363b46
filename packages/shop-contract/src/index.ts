export {
  curveSchema,
  type FloorBulletin,
  type FloorTask,
  type FloorTerms,
  floorSchemas,
  machineAgentId,
  type Slot,
  WORTH_OF_A_PLACE,
} from './floor.ts';
export { type FloorReport, type News, newsOf, reportSchemas } from './reports.ts';
