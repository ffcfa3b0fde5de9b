import type { Feature } from '../../core/panel';
import { keepStoresConfigured } from './recording-settings';
import RecordingSection from './RecordingSection.vue';

/** The settings that say how much the hook records. */
export const settings: Feature = (panel) => {
  keepStoresConfigured(panel);
  return { settings: panel.sources.connection ? [{ title: 'Recording', component: RecordingSection, order: 10 }] : [] };
};
