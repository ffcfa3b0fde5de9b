import { Bookmark } from '@lucide/vue';
import { h, shallowRef, type FunctionalComponent } from 'vue';
import { isLive } from '../../core/live-source';
import type { Feature } from '../../core/panel';
import SavedDataSection from './SavedDataSection.vue';
import SavedStatesDialog from './SavedStatesDialog.vue';

/** Saves states by name, and puts them back into the app. */
export const savedStates: Feature = ({ sources }) => {
  // The viewer has no app to experiment on.
  if (!sources.connection) return {};
  const isOpen = shallowRef(false);
  const Dialog: FunctionalComponent = () =>
    isOpen.value && isLive(sources.picked)
      ? h(SavedStatesDialog, { source: sources.picked, onClose: () => (isOpen.value = false) })
      : null;
  return {
    widgets: [{ place: 'overlay', component: Dialog }],
    settings: [{ title: 'Saved data', component: SavedDataSection, order: 40 }],
    menu: () => [
      { label: 'Saved states…', icon: Bookmark, disabled: !isLive(sources.picked), run: () => (isOpen.value = true) },
    ],
  };
};
