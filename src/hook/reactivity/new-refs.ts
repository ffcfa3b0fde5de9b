// Hears of refs and reactive objects as Vue makes them, by the private flags that Vue sets on each.
import { defineValue } from '../natives';

/** On Vue 2, reports each new ref and observed object until the returned function is called. */
export function onNewVue2Sources(made: (source: object) => void): () => void {
  const { defineProperty } = Object;
  const spy = new Proxy(defineProperty, {
    apply(_, self, args: Parameters<typeof defineProperty>) {
      const [target, key] = args;
      if (key === '__v_isRef' || key === '__ob__') made(target as object);
      return defineProperty.apply(self, args);
    },
  });
  Reflect.set(Object, 'defineProperty', spy);
  return () => {
    if (Object.defineProperty === spy) Reflect.set(Object, 'defineProperty', defineProperty);
  };
}

/**
 * On Vue 3, reports each new ref from inside its constructor until the returned function is called. While an earlier
 * call is still listening, only that call hears of refs.
 */
export function onNewVue3Refs(made: (ref: object) => void): () => void {
  if ('__v_isRef' in {}) return () => {};
  Reflect.defineProperty(Object.prototype, '__v_isRef', {
    configurable: true,
    set(this: object, value: unknown) {
      defineValue(this, '__v_isRef', value);
      made(this);
    },
  });
  return () => void Reflect.deleteProperty(Object.prototype, '__v_isRef');
}
