import { wrapMethod } from '../natives';
import { mayBePrivate } from '../nodes/private-roots';
import { onNewVue2Sources } from '../reactivity/new-refs';
import { depOfRef, watcherOfRef } from '../reactivity/ref-fields';
import { hasRefFlag } from '../reactivity/ref-flag';
import type { Vue2 } from '../reactivity/vue2';
import { observerOf, type Dep } from '../reactivity/vue2-barrier';
import { computedsOf, type LazyWatcher } from '../reactivity/vue2-computeds';
import type { GetterWatcher, Offer } from './getter-watcher';

/**
 * Finds the private state of stores on Vue 2.7. A dep has no link to its object there, so the refs and objects that a
 * setup function makes are noted, and later matched with a getter's deps. State made elsewhere is not found.
 */
export class Vue2Getters implements GetterWatcher {
  private readonly sources = new WeakMap<Dep, object>();
  private readonly watchers = new WeakMap<object, LazyWatcher[]>();

  /** `stateOf` gives the state that a store lists. No key of that state is a getter. */
  constructor(
    private readonly vue: Vue2,
    private readonly stateOf: (store: object) => object,
  ) {}

  beginSetup(store: object): () => void {
    const made: object[] = [];
    const stop = onNewVue2Sources((source) => made.push(source));
    return () => {
      stop();
      this.watchers.set(
        store,
        made.flatMap((each) => (hasRefFlag(each) && watcherOfRef(each)) || []),
      );
      for (const each of made) this.index(each);
    };
  }

  follow(store: object, offer: Offer): void {
    const { sources } = this;
    const watchers = this.watchers.get(store) ?? [];
    if (watchers.length === 0) return;
    for (const [name, watcher] of this.vue.untracked(() => computedsOf(store, this.stateOf(store), watchers))) {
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

  /** Notes which deps stand for this source. A getter reads a ref before its content, so the ref is offered first. */
  private index(source: object): void {
    const dep = hasRefFlag(source) ? depOfRef(source) : observerOf(source)?.dep;
    if (dep) this.sources.set(dep, source);
    if (hasRefFlag(source) || Array.isArray(source)) return;
    for (const key of Object.keys(source)) {
      const [own] = this.vue.vueGetter(source, key) ? this.vue.depsOf(() => Reflect.get(source, key)) : [];
      if (own) this.sources.set(own, source);
    }
  }
}
