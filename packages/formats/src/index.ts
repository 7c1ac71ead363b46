export { InputError } from './input-error.ts';
export { FORMATS, type ReadOptions, readProblem, readShop } from './read-problem.ts';
export { readWard } from './read-ward.ts';
export { readScenario } from './scenario/read-scenario.ts';
export type { AgentKindSchemas, Scenario } from './scenario/scenario.ts';
export { orderSchema } from './shop/order-schema.ts';
export { readOrder } from './shop/read-order.ts';
export { suggest } from './suggest.ts';
export type { WardFile } from './ward/parse-ward.ts';
