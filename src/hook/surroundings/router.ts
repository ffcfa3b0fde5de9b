// The fields of vue-router that the hook relies on, private ones included. No function here adds a dependency.
import { isObject, NativePromise, nativeThen, ownValue } from '../natives';
import { hasGlobal, providedBy, rootOptionOf } from '../reactivity/apps';
import { contentOfRef } from '../reactivity/ref-fields';
import { toRaw } from '../reactivity/vue3';

interface Route {
  fullPath: string;
  /** Empty until the first navigation has ended. */
  matched: unknown[];
}

type Navigate3 = (to: unknown, done?: (route: unknown) => void, aborted?: (error: unknown) => void) => void;

export interface Router3 {
  mode: string;
  history: { base: string; current: Route; getCurrentLocation(): string; replace: Navigate3 };
}

/** Versions 4 and 5, which is what Nuxt has too. */
export interface Router4 {
  currentRoute: object;
  options: { history: { base: string; location: string } };
  replace(to: unknown): Promise<unknown>;
}

export type Router = Router3 | Router4;

export function isRouter3(router: Router): router is Router3 {
  return Object.hasOwn(router, 'matcher');
}

function isRouter(value: unknown): value is Router {
  if (!isObject(value) || toRaw(value) !== value) return false;
  const holder = isRouter3(value as Router) ? value : ownValue(value, 'options');
  return isObject(holder) && isObject(ownValue(holder, 'history')) && 'beforeResolve' in value;
}

const routers = new WeakMap<object, Router>();

/** The router of a Vue 3 app, or of the app that a Vue 2 component is in. */
export function routerOf(app: object | undefined): Router | undefined {
  if (!app || routers.has(app)) return app && routers.get(app);
  // Nuxt puts a getter in the place of `$router`, so the router is taken from what the app provides.
  const router = (hasGlobal(app, '$router') ? providedBy(app) : [rootOptionOf(app, 'router')]).find(isRouter);
  if (router) routers.set(app, router);
  return router;
}

/** The router's path with its query and fragment. Until the first navigation has ended, it is where that one leads. */
export function routeOf(router: Router): string {
  const route = isRouter3(router) ? router.history.current : (contentOfRef(router.currentRoute) as Route);
  return route.matched.length > 0 ? route.fullPath : locationOf(router);
}

function locationOf(router: Router): string {
  return (isRouter3(router) ? router.history.getCurrentLocation() : router.options.history.location) || '/';
}

/** Takes the router to a route. The promise resolves however the navigation ends. */
export function replaceRoute(router: Router, route: string): Promise<void> {
  return new NativePromise((resolve) => {
    const end = (): void => resolve();
    try {
      if (isRouter3(router)) router.history.replace(route, end, end);
      else nativeThen.call(router.replace(route), end, end);
    } catch {
      end();
    }
  });
}

/** The route that an address of this page stands for. `present` is the page's address now. */
export function routeAt(router: Router, address: string, present: string): string {
  const { base } = isRouter3(router) ? router.history : router.options.history;
  const isInFragment = isRouter3(router) ? router.mode === 'hash' : base.includes('#');
  const convert = (text: string): string => {
    const rest = isInFragment ? text.replace(/^[^#]*#?/, '') : text.startsWith(base) ? text.slice(base.length) : text;
    return rest.startsWith('/') ? rest : `/${rest}`;
  };
  // A router that keeps its history in memory has nothing to do with the address.
  return convert(present) === locationOf(router) ? convert(address) : routeOf(router);
}
