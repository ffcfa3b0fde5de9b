import { shallowRef, watch, type Ref } from 'vue';
import type { Survey } from '../../core/survey';
import type { TabConnection } from '../../core/connection';

/** An app takes a while to start, and the hook a moment to report a store. After these, the page is left alone. */
const DELAYS_MS = [700, 3000, 10_000];

/** Surveys each page that the tab loads, for as long as the caller's scope lasts. */
export function useSurvey(tab: TabConnection): Readonly<Ref<Survey | undefined>> {
  const survey = shallowRef<Survey>();
  watch(
    [() => tab.status.state, () => tab.status.visit],
    ([state], _, onCleanup) => {
      survey.value = undefined;
      if (state !== 'connected') return;
      let isCurrent = true;
      const look = async (): Promise<void> => {
        const found = await tab.survey();
        if (isCurrent) survey.value = found;
      };
      const timers = DELAYS_MS.map((delay) => setTimeout(look, delay));
      onCleanup(() => {
        isCurrent = false;
        timers.forEach(clearTimeout);
      });
    },
    { immediate: true },
  );
  return survey;
}
