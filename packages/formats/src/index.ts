export { InputError } from './input-error.ts';
export { readShop } from './read-shop.ts';
export { readWard } from './read-ward.ts';
export { readScenario } from './scenario/read-scenario.ts';
export type { AgentKindSchemas, Scenario } from './scenario/scenario.ts';
export { suggest } from './suggest.ts';
export type { WardFile } from './ward/parse-ward.ts';
