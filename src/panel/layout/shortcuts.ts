import { useEventListener } from '@vueuse/core';
import type { Panel } from '../core/panel';

const TYPING =
  'input:not([type=range], [type=checkbox], [type=radio]), textarea, select, [role=menu], [role=dialog], dialog';

export function useShortcuts({ contributions, messages }: Panel): void {
  useEventListener(document.body, 'keydown', (event) => {
    // AltGr, which some layouts need for brackets, counts as Ctrl and Alt on Windows; on a Mac it is Option.
    const hasModifier = event.metaKey || (event.ctrlKey && !event.altKey) || (event.altKey && /^\w$/.test(event.key));
    if (hasModifier || event.isComposing) return;
    // Chromium passes keys that reach the document on to DevTools, which opens its settings on "?".
    if (event.key.length === 1 || event.defaultPrevented) event.stopPropagation();
    if (event.defaultPrevented || (event.target as Element).closest(TYPING)) return;
    const shortcut = contributions
      .flatMap(({ shortcuts = [] }) => shortcuts)
      .find(({ key, when }) => key === event.key && when?.() !== false);
    if (!shortcut) return;
    event.preventDefault();
    void messages.attempt(shortcut.run);
  });
}
