import { Random } from '@parley/anytime';

/** Seeded choices for made-up data. */
export class Draw extends Random {
  /** Both ends included. */
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  oneOf<const Options extends readonly unknown[]>(...options: Options): Options[number] {
    return options[this.below(options.length)];
  }

  sometimes<Value>(value: Value): Value | undefined {
    return this.oneOf(value, undefined);
  }

  /** Usually the least. Most runs are as small as can be, so that many fit into a minute. */
  few<Item>(least: number, most: number, make: (place: number) => Item): Item[] {
    return this.several(least, this.below(3) === 0 ? most : least, make);
  }

  several<Item>(least: number, most: number, make: (place: number) => Item): Item[] {
    return Array.from({ length: this.between(least, most) }, (_, place) => make(place));
  }
}
