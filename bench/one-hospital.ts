import { simulate } from './negotiation.ts';
import { percent, printHead, printRow } from './support/figures.ts';
import { publishedHospitals, shareClosed } from './support/hospitals.ts';

/** A short look at negotiation, for the quick run. */
export async function oneHospital(): Promise<void> {
  printHead(
    'One hospital, simulated',
    'Scenario',
    'Isolated',
    'Optimum',
    'Negotiated',
    'Gap closed',
    'Seconds',
  );
  for (const hospital of publishedHospitals().slice(0, 1)) {
    const { result, seconds } = await simulate(hospital.path);
    const closed = percent(shareClosed(hospital, result.cost));
    printRow(hospital.name, hospital.isolated, hospital.optimum, result.cost, closed, seconds.toFixed(1));
  }
}
