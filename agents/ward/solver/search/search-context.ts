import type { Budget, Random } from '@parley/anytime';
import { range } from 'd3-array';
import type { Model } from '../compiled/model.ts';
import { tolerance } from '../compiled/weighting.ts';
import type { Member } from '../exact/subproblem.ts';
import type { Found } from '../line/beam.ts';
import { type Leeway, LineFinder, type Precision } from '../line/line-finder.ts';
import { ResourcePrices } from '../line/priced-table.ts';
import { Span } from '../line/span.ts';
import { Draft } from './draft.ts';
import { Incumbent } from './incumbent.ts';

/** About 450 MB. */
const MOST_KEPT_ARCS = 24e6;

/** What all moves share: the model, the budget, the random numbers, the incumbent and each nurse's line finder. */
export class SearchContext {
  readonly incumbent: Incumbent;
  /** The days on which some cell is free. */
  readonly days: readonly number[];
  readonly #resourcePrices: readonly ResourcePrices[];
  readonly #kept = new Map<string, LineFinder>();
  #keptArcs = 0;

  constructor(
    readonly model: Model,
    readonly budget: Budget,
    readonly random: Random,
  ) {
    this.incumbent = new Incumbent(new Draft(model, model.starts));
    this.days = range(model.grid.days).filter((day) => model.nurses.some((nurse) => !nurse.locked[day]));
    this.#resourcePrices = model.nurses.map((nurse) => new ResourcePrices(nurse));
  }

  /** Unless told otherwise, a legal line stays legal. */
  finder(draft: Draft, nurse: number, days: readonly number[], leeway?: Leeway): LineFinder {
    const allowed = leeway ?? (draft.isLegal(nurse) ? 'none' : 'any');
    const key = days.length === this.days.length ? `${nurse} ${allowed}` : undefined;
    const kept = key && this.#kept.get(key);
    if (kept) return kept;
    const span = new Span(this.model.nurses[nurse]!, draft.lines[nurse]!, days);
    const finder = new LineFinder(span, allowed, this.#resourcePrices[nurse]!, this.budget);
    if (key && this.#keptArcs + finder.arcs <= MOST_KEPT_ARCS) {
      this.#kept.set(key, finder);
      this.#keptArcs += finder.arcs;
    }
    return finder;
  }

  /** For a subproblem of the incumbent. */
  members(nurses: readonly number[], days: readonly number[]): Member[] {
    return nurses.map((nurse) => ({ nurse, finder: this.finder(this.incumbent.draft, nurse, days) }));
  }

  /** Gives a nurse her best line against the draft's prices, if it beats the one she has. */
  respond(draft: Draft, nurse: number, finder: LineFinder, precision: Precision): Found {
    const found = draft.without(nurse, finder.span.freeDays, (prices) => {
      const value = finder.valueOf(draft.lines[nurse]!, prices);
      return finder.find({ prices, cutoff: value - tolerance(value), precision });
    });
    if (found.line) draft.setLine(nurse, found.line);
    return found;
  }

  /** So many days in a row, or in two blocks, so that hours and weekends can move between far days. */
  window(length: number, split: boolean): readonly number[] {
    const { days, random } = this;
    if (length >= days.length) return days;
    const block = (size: number) => {
      // Overshooting and clamping gives the first and last days their share.
      const overshoot = size >> 1;
      const drawn = random.below(days.length - size + 1 + 2 * overshoot) - overshoot;
      const first = Math.min(days.length - size, Math.max(0, drawn));
      return days.slice(first, first + size);
    };
    if (!split) return block(length);
    return [...new Set([...block(length >> 1), ...block(length - (length >> 1))])].sort((a, b) => a - b);
  }
}
