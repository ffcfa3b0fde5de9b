import type { Feature } from '../../core/panel';
import EffectsTab from './EffectsTab.vue';

/** The components that the selected entry re-rendered, and the watchers that it ran. */
export const effects: Feature = () => ({ tabs: [{ id: 'Effects', component: EffectsTab, order: 55 }] });
