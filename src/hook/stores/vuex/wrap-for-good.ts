type AnyMethod = (...args: never[]) => unknown;

/**
 * Wraps a method, and whatever the app assigns in its place later. Nuxt 2 replaces a store's `registerModule` with a
 * function that calls the prototype's, which would go past a wrapper that was merely overwritten.
 */
export function wrapForGood<Name extends string, Target extends Record<Name, AnyMethod>>(
  target: Target,
  name: Name,
  wrap: (original: Target[Name]) => Target[Name],
): void {
  const wrappers = new WeakSet<object>();
  /** The wrapper whose call is running. If the app's replacement calls an older wrapper, that must not record again. */
  let running: object | undefined;
  const wrapped = (method: Target[Name]): Target[Name] => {
    if (typeof method !== 'function' || wrappers.has(method)) return method;
    const recording = wrap(method);
    // A proxy, so that a test's spy keeps its properties.
    const wrapper: Target[Name] = new Proxy(method, {
      apply(_, self, args) {
        if (running && wrapper !== current) return Reflect.apply(method, self ?? target, args);
        const outer = running;
        running = wrapper;
        try {
          return Reflect.apply(recording, self, args);
        } finally {
          running = outer;
        }
      },
    });
    wrappers.add(wrapper);
    return wrapper;
  };
  let current = wrapped(target[name]);
  Reflect.defineProperty(target, name, {
    configurable: true,
    get: () => current,
    set(method) {
      current = wrapped(method);
      Reflect.defineProperty(target, name, { enumerable: true });
    },
  });
}
