import type { Feature } from '../../core/panel';
import { visitNotices } from './notices';
import VisitCounts from './VisitCounts.vue';

/** Shows what a visit to the past holds back, asks where it cannot hold back everything, and says why one has ended. */
export const visit: Feature = (panel) => ({
  widgets: [{ place: 'status', component: VisitCounts }],
  notices: visitNotices(panel),
});
