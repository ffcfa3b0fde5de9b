import type { RouterStatus } from '../../protocol/messages';
import { atRest, clearTimer, NativePromise, setTimer } from '../natives';
import type { RecordedStore } from '../recording/recorded-store';
import { replaceRoute, routeOf, type Router } from '../surroundings/router';

/** How long a navigation may take before the status calls it a wait, and a return to the present goes on without it. */
const PATIENCE_MS = 2000;

/** Takes the app's router along on a visit to the past, and back to where the visit began. */
export class RouteFollower {
  private follows = false;
  private returnedIn: object | undefined;
  private detour: (NonNullable<RouterStatus['detour']> & { stoppedAt: string }) | undefined;
  private underWay: Promise<void> | undefined;

  constructor(private readonly store: RecordedStore) {}

  get status(): RouterStatus | undefined {
    const { router } = this.store.routes;
    if (!router) return undefined;
    const route = routeOf(router);
    // The detour is old news once the app has gone elsewhere.
    if (this.detour?.stoppedAt !== route) this.detour = undefined;
    const { detour, follows } = this;
    return { route, follows, detour: detour && { wanted: detour.wanted, reason: detour.reason } };
  }

  get isUnderWay(): boolean {
    return this.underWay !== undefined;
  }

  /** The router is not on the route that it had when the visit began. */
  get isAway(): boolean {
    const [{ visit }, { router }] = [this.store.history, this.store.routes];
    return visit !== undefined && router !== undefined && routeOf(router) !== visit.route;
  }

  setFollows(follows: boolean): void {
    if (follows && !this.store.routes.router) throw new Error('This app has no vue-router to follow the route with.');
    this.follows = follows;
    if (!follows) this.detour = undefined;
  }

  /**
   * Call it once a jump has given the app its state, so that guards see that state. `isReturn`: the jump leads back to
   * the present. A promise resolves when the router has come to rest, or has taken too long.
   */
  goAlong(isReturn: boolean): Promise<void> | undefined {
    const { history, routes } = this.store;
    const [{ visit }, { router }] = [history, routes];
    if (!visit || !router || !(this.follows || isReturn)) return undefined;
    const [wanted, from] = [isReturn ? visit.route : history.get(visit.at)?.route, routeOf(router)];
    // A second try would end in the same way as the first.
    if (isReturn && this.returnedIn === visit && this.detour?.stoppedAt === from) return undefined;
    if (isReturn) this.returnedIn = visit;
    this.detour = undefined;
    // An earlier navigation that is still under way has to be overtaken, even by one to where the router is.
    if (wanted === undefined || (wanted === from && !this.underWay)) return undefined;
    return this.move(router, wanted, from);
  }

  private move(router: Router, wanted: string, from: string): Promise<void> {
    const navigation = (this.underWay = replaceRoute(router, wanted));
    return new NativePromise((resolve) => {
      const report = (isAtRest: boolean): void => {
        resolve();
        if (navigation !== this.underWay) return;
        if (isAtRest) this.underWay = undefined;
        const stoppedAt = routeOf(router);
        const reason = !isAtRest ? 'waiting' : stoppedAt === from ? 'refused' : 'redirected';
        this.detour = stoppedAt === wanted ? undefined : { wanted, reason, stoppedAt };
        this.store.changed();
      };
      const timer = setTimer(() => report(false), PATIENCE_MS);
      void navigation.then(() => {
        clearTimer(timer);
        // A guard may have started a navigation of its own.
        atRest(() => report(true));
      });
    });
  }
}
