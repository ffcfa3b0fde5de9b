import { isApp } from '../reactivity/apps';
import { routeAt, routeOf, routerOf, type Router } from './router';

let last: { href: string; address: string | undefined } | undefined;

/** The page's address from its path on. Entries share one string for as long as the address stays. */
function pageAddress(): string | undefined {
  // The browser checks each read of `location` for its origin, so the document tells first whether it has changed.
  const href = (globalThis as Partial<typeof globalThis>).document?.URL;
  if (href === undefined) return undefined;
  if (last?.href !== href) {
    const { pathname, search, hash } = globalThis.location ?? { pathname: '' };
    // The path of `about:srcdoc` or of a `data:` address is no route.
    last = { href, address: pathname.startsWith('/') ? pathname + search + hash : undefined };
  }
  return last.address;
}

let lastAppWithRouter: WeakRef<object> | undefined;

/** State that belongs to no app takes its routes from the app with a router that has mounted last. */
export function noteMountedApp(app: object): void {
  if (routerOf(app)) lastAppWithRouter = new WeakRef(app);
}

export function lastMountedApp(): object | undefined {
  return lastAppWithRouter?.deref();
}

/** Knows the route of one store's app: from its `vue-router`, or else from the page's address. */
export class Routes {
  /** An app may get its router after its store, so the newest app is asked again each time. */
  private newestApp: WeakRef<object> | undefined;
  /** Stays when a dialog mounts a further app that has no router. */
  private mainApp: WeakRef<object> | undefined;
  private hasHadRouter = false;
  private takesAnyApp = false;

  /** `rename` is called when the router is first found, and must turn the addresses given so far into routes. */
  constructor(private readonly rename: (toRoute: (address: string) => string) => void) {}

  get router(): Router | undefined {
    const router =
      routerOf(this.newestApp?.deref()) ?? routerOf(this.takesAnyApp ? lastMountedApp() : this.mainApp?.deref());
    if (!router || this.hasHadRouter) return router;
    this.hasHadRouter = true;
    this.rename((address) => routeAt(router, address, pageAddress() ?? ''));
    return router;
  }

  get current(): string | undefined {
    const { router } = this;
    return router ? routeOf(router) : pageAddress();
  }

  /** Keeps the current route for an entry that is made a moment later, when the app may have got its router. */
  remember(): () => string | undefined {
    const { current, hasHadRouter } = this;
    return () => {
      const router = hasHadRouter ? undefined : this.router;
      return router && current ? routeAt(router, current, pageAddress() ?? '') : current;
    };
  }

  /** Takes a Vue 3 app, or any component of a Vue 2 app, and ignores any other object. */
  noteApp(app: object): void {
    if (!isApp(app)) return;
    if (!this.mainApp?.deref() || routerOf(this.newestApp?.deref())) this.mainApp = this.newestApp;
    this.newestApp = new WeakRef(app);
  }

  /** For state that no app installs. */
  useAnyApp(): void {
    this.takesAnyApp = true;
  }

  /** All the apps have been unmounted. Even a look at a weak reference would keep its app alive for a while. */
  forgetApps(): void {
    this.newestApp = this.mainApp = undefined;
    this.takesAnyApp = false;
  }
}
