import type { Highs } from 'highs';

let loading: Promise<Highs> | undefined;

/** Compiles HiGHS on the first call in each thread. */
export function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, whose loader sits one `default` deeper than the module's.
  loading ??= import('highs').then((module) => (module.default as unknown as () => Promise<Highs>)());
  return loading;
}
