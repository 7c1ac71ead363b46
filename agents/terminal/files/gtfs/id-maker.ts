import { LIMITS } from '@parley/documents';

export const oneLine = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\s]+/gu, ' ').trim();

/** Makes legal ids of a feed's text, each unlike those before it. Only the stem is ever cut short. */
export function idMaker(): (stem: string, ending?: string) => string {
  const taken = new Set<string>();
  return (stem, ending = '') => {
    const letters = [...oneLine(stem)];
    for (let copy = 1; ; copy++) {
      const tail = copy === 1 ? ending : `${ending} (${copy})`;
      const id =
        letters
          .slice(0, LIMITS.idLength - tail.length)
          .join('')
          .trimEnd() + tail;
      if (taken.has(id)) continue;
      taken.add(id);
      return id;
    }
  };
}
