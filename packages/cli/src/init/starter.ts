/** By file name. Each starter has a `scenario.yaml`; the first of its other files is a department's. */
export type Starter = Readonly<Record<string, string | Uint8Array>>;

export const SCENARIO = 'scenario.yaml';
