import type { Feature } from '../../core/panel';
import FollowRouteButton from './FollowRouteButton.vue';
import { routeStatus } from './route-status';

/** Says when a jump has led to an entry of another route, and lets jumps take the app's router along. */
export const routes: Feature = () => ({
  widgets: [{ place: 'travel-options', component: FollowRouteButton }],
  status: routeStatus,
});
