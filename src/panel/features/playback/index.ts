import type { Feature } from '../../core/panel';
import { playbackOf } from './playback';
import PlayControls from './PlayControls.vue';

/** Plays the history in the page, one jump after another. */
export const playback: Feature = (panel) => {
  const { sources } = panel;
  // The viewer has no app to experiment on.
  if (!sources.connection) return {};
  const { toggle, canPlay } = playbackOf(panel);
  return {
    widgets: [{ place: 'travel', component: PlayControls }],
    shortcuts: [{ key: 'p', description: 'Play or stop the history', run: toggle, when: canPlay }],
  };
};
