import { shallowRef } from 'vue';
import type { Notice } from './contribution';
import { perPanel } from './per-panel';
import type { Source } from './source';

/** Says what the last experiment could not do. There is one warning at a time, and it is shown only with its store. */
export const experimentWarningOf = perPanel(({ sources }) => {
  const warning = shallowRef<{ source: Source | undefined; text: string }>();
  const clear = (): void => (warning.value = undefined);
  return {
    clear,
    show: (text: string): void => void (warning.value = { source: sources.picked, text }),
    notices(): Notice[] {
      if (!warning.value || warning.value.source !== sources.picked) return [];
      // A notice that is `dismissible` would stay hidden when the same text comes again.
      return [{ text: warning.value.text, tone: 'warning', actions: [{ label: 'Dismiss', run: clear }] }];
    },
  };
});
