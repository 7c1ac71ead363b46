import { shopFormat } from '../../agents/site/files/shop-format.ts';
import { wardFormat } from '../../agents/ward/files/ward-format.ts';
import { readProblem } from '../../packages/cli/src/problem-files.ts';
import { isOfFormat } from '../support/is-of-format.ts';
import type { Formulation } from './model.ts';
import { rosterModel } from './roster-model.ts';
import { shopModel } from './shop-model.ts';
// One lane of the peer: FILE SECONDS LANE. It prints CP-SAT's log as it goes, and last a `PeerAnswer` as JSON.

export interface PeerAnswer {
  readonly status: string;
  readonly plan?: object;
  readonly lowerBound?: number;
}

/** The part of the package's `CpSatApi` that is used here. */
interface CpSatApi {
  createModel(proto: object): Promise<Uint8Array>;
  solve(
    model: Uint8Array,
    parameters: object,
  ): Promise<{ response: { status: string; solution: number[]; bestObjectiveBound: number } | null }>;
}

/** In a variable, so that neither the type checker nor the bundler looks for it. */
const PACKAGE = 'or-tools-wasm/cp-sat';

async function formulate(path: string): Promise<Formulation<object>> {
  const file = await readProblem(path);
  if (isOfFormat(file, wardFormat)) return rosterModel(file.problem);
  if (isOfFormat(file, shopFormat)) return shopModel(file.problem);
  throw new Error(`There is no CP-SAT model of a ${file.kind}.`);
}

async function solve(path: string, limitSeconds: number, lane: number): Promise<PeerAnswer> {
  const { proto, searches, planOf } = await formulate(path);
  const { CpSat }: { CpSat: CpSatApi } = await import(PACKAGE);
  const model = await CpSat.createModel(proto);
  const { response } = await CpSat.solve(model, {
    ...searches[lane],
    numWorkers: 1,
    // As for `parley solve`, the limit runs from the start of the process.
    maxTimeInSeconds: Math.max(0, limitSeconds - performance.now() / 1000),
    // The package holds back its callbacks until the search ends; only the log comes at once.
    logSearchProgress: true,
  });
  if (!response) throw new Error('CP-SAT gave no response.');
  const { status, solution, bestObjectiveBound } = response;
  if (status !== 'OPTIMAL' && status !== 'FEASIBLE') return { status };
  return { status, plan: planOf((variable) => solution[variable] ?? 0), lowerBound: bestObjectiveBound };
}

const [path = '', limitSeconds, lane] = process.argv.slice(2);
const answer = await solve(path, Number(limitSeconds), Number(lane));
// The package's idle threads would keep the process alive.
process.stdout.write(`\n${JSON.stringify(answer)}\n`, () => process.exit());
