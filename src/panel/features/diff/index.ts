import type { Feature } from '../../core/panel';
import DiffTab from './DiffTab.vue';

/** The table of the changes that the selected entries made. */
export const diff: Feature = () => ({ tabs: [{ id: 'Diff', component: DiffTab, order: 10 }] });
