import type { Feature } from '../../core/panel';
import { keepWatching } from './getter-lists';
import GettersTab from './GettersTab.vue';

/** Evaluates a store's getters on request, and watches those that the user picks. */
export const getters: Feature = (panel) => {
  keepWatching(panel);
  return { tabs: [{ id: 'Getters', component: GettersTab, order: 40 }] };
};
