import { afterMicrotasks, defineValue, NativePromise, nativeThen } from '../natives';
import { isRouter3, type Router, type Router3, type Router4 } from '../surroundings/router';

/** Enough turns of the microtask queue for the new route's components to have mounted, and perhaps to have navigated. */
const MOUNT_HOPS = 10;

/** Starts a navigation that replaces the browser's current history entry, and calls `ended` however it ends. */
type Replace = (ended: () => void, ...args: unknown[]) => unknown;

function replaceOn3(history: Router3['history']): Replace {
  const { replace } = history;
  const thenEnd = (ended: () => void, callback: unknown) => (outcome: unknown) => {
    ended();
    if (typeof callback === 'function') callback(outcome);
  };
  return (ended, to, done, aborted) => replace.call(history, to, thenEnd(ended, done), thenEnd(ended, aborted));
}

function replaceOn4(router: Router4): Replace {
  const { replace } = router;
  return (ended, to) => {
    const navigation = replace.call(router, to);
    nativeThen.call(navigation, ended, ended);
    return navigation;
  };
}

/** The navigation that has each router's methods now. Two stores of one app share their router. */
const latest = new WeakMap<Router, Navigation>();

/**
 * Takes a router to a route without adding to the browser's history. A guard may answer by starting a navigation of its
 * own, so until all of those have ended, the router's `push` replaces too.
 */
export class Navigation {
  /** Resolves when the router has come to rest, wherever that is. */
  readonly rest: Promise<void>;
  private readonly holder: Router3['history'] | Router4;
  private readonly replace: Replace;
  /** The router's own properties for `push` and `replace`. Version 3 inherits both. */
  private readonly originals = new Map<string, PropertyDescriptor | undefined>();
  private running = 0;
  private resolve = (): void => {};

  constructor(router: Router, route: string) {
    latest.get(router)?.release();
    latest.set(router, this);
    this.holder = isRouter3(router) ? router.history : router;
    this.replace = isRouter3(router) ? replaceOn3(router.history) : replaceOn4(router);
    this.rest = new NativePromise((resolve) => (this.resolve = resolve));
    for (const name of ['push', 'replace'] as const) this.divert(name);
    try {
      this.start([route]);
    } catch {
      // The router has stayed where it was, and the status says so.
    }
  }

  /** Gives the router its own methods back, also if a guard never answers. */
  release(): void {
    for (const [name, own] of this.originals) {
      if (own) Reflect.defineProperty(this.holder, name, own);
      else Reflect.deleteProperty(this.holder, name);
    }
    this.originals.clear();
  }

  private divert(name: 'push' | 'replace'): void {
    const { holder, originals } = this;
    const [method, own] = [holder[name], Reflect.getOwnPropertyDescriptor(holder, name)];
    originals.set(name, own);
    // A component that mounts meanwhile may keep this function, as with `const { push } = useRouter()`.
    const standIn = (...args: unknown[]): unknown =>
      originals.size > 0 ? this.start(args) : Reflect.apply(method, holder, args);
    defineValue(holder, name, standIn, own?.enumerable ?? false);
  }

  private start(args: unknown[]): unknown {
    let hasEnded = false;
    const ended = (): void => {
      if (!hasEnded) afterMicrotasks(MOUNT_HOPS, () => this.noteEnd());
      hasEnded = true;
    };
    this.running++;
    try {
      return this.replace(ended, ...args);
    } catch (error) {
      ended();
      throw error;
    }
  }

  private noteEnd(): void {
    if (--this.running > 0) return;
    this.release();
    this.resolve();
  }
}
