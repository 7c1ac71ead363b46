export { type Faults, USUAL_FAULTS } from './network.ts';
export { Rehearsal } from './rehearsal.ts';
export { Simulation, type SimulationOptions, simulate } from './simulate.ts';
export {
  type Department,
  type LoadedDepartments,
  membersFor,
  STRATEGIES,
  type Strategy,
} from './strategies.ts';
