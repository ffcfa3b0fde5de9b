import type { Feature } from '../../core/panel';
import PayloadTab from './PayloadTab.vue';

/** The selected entry's payload, and its result or error. */
export const payload: Feature = () => ({ tabs: [{ id: 'Payload', component: PayloadTab, order: 30 }] });
