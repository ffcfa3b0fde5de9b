import type { Feature } from '../../core/panel';
import StatsTab from './StatsTab.vue';

/** Counts and times for each type, and the largest branches of the state. */
export const stats: Feature = () => ({ tabs: [{ id: 'Stats', component: StatsTab, order: 70 }] });
