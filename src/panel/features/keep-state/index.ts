import type { Feature } from '../../core/panel';
import { keepStateOnReload } from './keep-state';
import KeepStateButton from './KeepStateButton.vue';

/** "Keep state on reload": gives each store the state that it had before the page was reloaded. */
export const keepState: Feature = (panel) => {
  const { sources } = panel;
  // The viewer has no app to experiment on.
  if (!sources.connection) return {};
  keepStateOnReload(panel);
  return { widgets: [{ place: 'recording', component: KeepStateButton }] };
};
