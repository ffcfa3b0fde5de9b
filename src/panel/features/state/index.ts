import type { Feature } from '../../core/panel';
import StateTab from './StateTab.vue';

/** The tree of the state at the selected entry, with search and pins. */
export const state: Feature = () => ({ tabs: [{ id: 'State', component: StateTab, order: 20 }] });
