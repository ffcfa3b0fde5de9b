import { useMediaQuery } from '@vueuse/core';
import * as v from 'valibot';
import { computed, h, type FunctionalComponent } from 'vue';
import type { Feature } from '../../core/panel';
import ActivityStrip from './ActivityStrip.vue';

/** The strip above the timeline that shows when entries came and how long actions ran. */
export const activity: Feature = ({ sources, memory }) => {
  const isWanted = memory.global('activity', v.nullable(v.boolean()), null);
  // Unless the user says otherwise, a low window keeps the room for the timeline.
  const isTall = useMediaQuery('(min-height: 240px)');
  const isShown = computed(() => isWanted.value ?? isTall.value);
  const Strip: FunctionalComponent = () => {
    const source = sources.picked;
    return source && isShown.value ? h(ActivityStrip, { key: source.id, source }) : null;
  };
  return {
    widgets: [{ place: 'strip', component: Strip }],
    menu: () => [{ label: 'Activity strip', checked: isShown.value, run: () => (isWanted.value = !isShown.value) }],
  };
};
