import { solveInLanes, Times } from '@parley/kind';
import type { Planner } from '@parley/kind/file-commands';
import type { ShopFile } from '../files/yaml/parse-shop.ts';
import type { ShopPlan } from '../model/index.ts';
import { describeShop } from './describe-shop.ts';
import { siteSolver } from './solver.ts';

export const shopPlanner: Planner<ShopFile, ShopPlan> = {
  async solve({ problem, dates }, request) {
    const { start, changeCost } = request;
    const options = start && { start, ...(changeCost !== 0 && { reference: start }) };
    const solution = await solveInLanes(siteSolver, problem, request, { options });
    const describe = () => describeShop(problem, solution, new Times(dates));
    return { solution, details: { orders: solution.orders }, describe };
  },
};
