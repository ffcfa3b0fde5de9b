const focus = (selector: string): void => document.querySelector<HTMLElement>(selector)?.focus();

export const focusTimeline = (): void => focus('#timeline');
export const focusFilter = (): void => focus('#filter input');
export const focusStateSearch = (): void => focus('#state-search input');
/** The tree or table of the open tab, or else the first thing in it that takes the focus. */
export function focusDetails(): void {
  const tab = document.querySelector<HTMLElement>('[role=tabpanel]');
  (
    tab?.querySelector<HTMLElement>('[tabindex="0"]') ??
    tab?.querySelector<HTMLElement>('button, input') ??
    tab
  )?.focus();
}
