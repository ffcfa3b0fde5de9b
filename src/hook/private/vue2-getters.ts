import { ownValue, wrapMethod } from '../natives';
import { hasRefFlag } from '../reactivity/ref-flag';
import type { Vue2 } from '../reactivity/vue2';
import { observerOf, type Dep } from '../reactivity/vue2-barrier';
import { computedsOf, type LazyWatcher } from '../reactivity/vue2-computeds';
import { mayBePrivate } from '../nodes/private-roots';
import type { GetterWatcher, Offer } from './getter-watcher';

/**
 * Finds the private state of Pinia stores on Vue 2.7. A dep has no link to its object there, so only what a setup
 * function has made can be found: Vue defines a flag on each ref and reactive object, and that call is watched.
 */
export class Vue2Getters implements GetterWatcher {
  private readonly sources = new WeakMap<Dep, object>();
  private readonly watchers = new WeakMap<object, LazyWatcher[]>();

  constructor(private readonly vue: Vue2) {}

  beginSetup(store: object): () => void {
    const made: object[] = [];
    const { defineProperty } = Object;
    const spy = new Proxy(defineProperty, {
      apply(_, self, args: Parameters<typeof defineProperty>) {
        const [target, key] = args;
        if (key === '__v_isRef' || key === '__ob__') made.push(target as object);
        return defineProperty.apply(self, args);
      },
    });
    Reflect.set(Object, 'defineProperty', spy);
    return () => {
      if (Object.defineProperty === spy) Reflect.set(Object, 'defineProperty', defineProperty);
      this.watchers.set(
        store,
        made.flatMap((each) => (hasRefFlag(each) && (ownValue(each, 'effect') as LazyWatcher)) || []),
      );
      for (const each of made) this.index(each);
    };
  }

  follow(store: object, offer: Offer): void {
    const { sources } = this;
    for (const [name, watcher] of this.vue.untracked(() => computedsOf(store, this.watchers.get(store) ?? []))) {
      const report = (): void => {
        for (const dep of watcher.deps) {
          const source = sources.get(dep);
          if (source && mayBePrivate(source)) offer(name, source, hasRefFlag(source), watcher.getter);
        }
      };
      wrapMethod(watcher, 'get', (get) => () => {
        const value = get.call(watcher);
        report();
        return value;
      });
      report();
    }
  }

  /** A getter reads a ref before what the ref holds, so the outermost object is offered first. */
  private index(source: object): void {
    const dep = hasRefFlag(source) ? (ownValue(source, 'dep') as Dep | undefined) : observerOf(source)?.dep;
    if (dep) this.sources.set(dep, source);
    if (hasRefFlag(source) || Array.isArray(source)) return;
    for (const key of Object.keys(source)) {
      const [own] = this.vue.vueGetter(source, key) ? this.vue.depsOf(() => Reflect.get(source, key)) : [];
      if (own) this.sources.set(own, source);
    }
  }
}
