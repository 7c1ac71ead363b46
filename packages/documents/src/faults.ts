import type { Origin } from './document/tree.ts';
import { type Fault, InputError } from './input-error.ts';

const MAX_FAULTS = 50;

/** Gathers a file's faults, so that one run reports several. */
export class Faults {
  readonly #found: Fault[] = [];

  /** Throws once there are plenty, which bounds the work spent on a hopeless file. */
  add(fault: Fault): void {
    this.#found.push(fault);
    if (this.#found.length >= MAX_FAULTS) this.throwIfAny();
  }

  /** At a cell or a row of a sheet. */
  addAt({ file = '', line, column }: Partial<Origin>, cause: string): void {
    this.add({ file, line, field: column, cause });
  }

  throwIfAny(): void {
    if (this.#found.length > 0) throw new InputError(this.#found);
  }
}
