export type Settings = Readonly<Record<string, string | undefined>>;
type Changes = Readonly<Record<string, string | number | undefined>>;

/** Such as `#/plans?agent=icu&week=2`. All that decides what a view shows is in its link. */
export interface Route {
  readonly view: string;
  readonly settings: Settings;
}

export function currentRoute(): Route {
  const [, view, query] = /^#\/([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  return { view: view || 'overview', settings: Object.fromEntries(new URLSearchParams(query)) };
}

export function linkTo(view: string, settings: Changes = {}): string {
  const pairs = Object.entries(settings).flatMap(([name, value]) =>
    value === undefined || value === '' ? [] : [[name, String(value)]],
  );
  return pairs.length === 0 ? `#/${view}` : `#/${view}?${new URLSearchParams(pairs)}`;
}

/** The present view with some of its settings changed. */
export function linkWith(changes: Changes): string {
  const { view, settings } = currentRoute();
  return linkTo(view, { ...settings, ...changes });
}

/** Makes no entry in the history, or the back button would undo a search letter by letter. */
export function adjust(changes: Changes): void {
  history.replaceState(null, '', linkWith(changes));
  dispatchEvent(new HashChangeEvent('hashchange'));
}

/** A link may have been edited by hand. */
export const wholeNumber = (setting: string | undefined): number | undefined =>
  setting !== undefined && /^\d{1,12}$/.test(setting) ? Number(setting) : undefined;
