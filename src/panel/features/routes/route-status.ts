import type { RouterStatus } from '../../../protocol/messages';
import type { Source } from '../../core/source';
import { shorten } from '../../ui/format';

const MAX_ROUTE = 80;

/** In the past: the route of the visited entry, if the app is on another. */
export function otherRoute({ live, recording }: Source): string | undefined {
  const { visiting, at, router } = live?.status ?? {};
  const route = visiting && router ? recording.log.get(at as number)?.route : undefined;
  return route === router?.route ? undefined : route;
}

/** What the status line says of the route, if anything. */
export function routeStatus(source: Source): string | undefined {
  const router = source.live?.status.router;
  if (router?.detour) return describeDetour(router.detour, router.route);
  const route = otherRoute(source);
  if (route === undefined) return undefined;
  return `Recorded on another route, ${shorten(route, MAX_ROUTE)}${router?.follows ? '' : ': “Follow route” goes there'}`;
}

function describeDetour(detour: NonNullable<RouterStatus['detour']>, route: string): string {
  const [wanted, reached] = [detour.wanted, route].map((each) => shorten(each, MAX_ROUTE));
  if (detour.reason === 'waiting') return `The router has not got to ${wanted} yet`;
  return detour.reason === 'refused'
    ? `The router refused ${wanted}, and stays on ${reached}`
    : `The router redirected ${wanted} to ${reached}`;
}
