import type { Feature } from '../../core/panel';
import TraceTab from './TraceTab.vue';

/** The selected entry's call stack, its causes and its handler's source. */
export const trace: Feature = () => ({ tabs: [{ id: 'Trace', component: TraceTab, order: 50 }] });
