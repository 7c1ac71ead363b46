import { type Faults, idFault, quote, unknownName } from '@parley/documents';

/**
 * One line of a section. A bad field is recorded and a harmless value returned, so that reading goes on
 * and finds the file's other faults.
 */
export class Row {
  constructor(
    private readonly faults: Faults,
    private readonly place: { readonly file: string; readonly line: number; readonly section: string },
    readonly fields: readonly string[],
  ) {}

  get line(): number {
    return this.place.line;
  }

  refuse(field: string, cause: string): void {
    const { file, line, section } = this.place;
    this.faults.add({ file, line, field: `${section} ${field}`, cause });
  }

  integer(field: string, text: string | undefined = '', most: number, least = 0): number {
    // Adding zero turns the "-0" of one published instance into 0.
    const value = Number(text) + 0;
    if (/^[+-]?\d+(\.0+)?$/.test(text) && value >= least && value <= most) return value;
    this.refuse(field, `must be a whole number from ${least} to ${most}, not ${quote(text)}`);
    return least;
  }

  /** Adds the id in the first field to `declared`. */
  declare(declared: Set<string>): string {
    const [id = ''] = this.fields;
    const cause = declared.has(id) ? `repeated id ${quote(id)}` : idFault(id);
    if (cause !== undefined) this.refuse('id', cause);
    declared.add(id);
    return id;
  }

  reference(what: string, text: string | undefined = '', declared: ReadonlySet<string>): string {
    if (!declared.has(text)) this.refuse(what, unknownName(what, text, declared));
    return text;
  }
}
