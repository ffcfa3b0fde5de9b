import { defineValue, isObject, ownValue } from '../natives';
import type { Vue2Class } from '../reactivity/vue2-barrier';
import { toRaw } from '../reactivity/vue3';
import type { StartRecording } from '../recording/recorded-store';
import { PiniaAdapter } from './pinia/adapter';
import { isPinia } from './pinia/internals';
import { VuexAdapter } from './vuex/adapter';
import { isVuexStore, type VuexStore } from './vuex/internals';

/** Tells of each assignment to `key` on an object that lacks it, and leaves an ordinary property behind. */
function trap(target: object, key: string, seen: (holder: object, value: unknown) => void): void {
  if (key in target) return;
  Reflect.defineProperty(target, key, {
    configurable: true,
    get: () => undefined,
    set(this: unknown, value: unknown) {
      if (!isObject(this) && typeof this !== 'function') return;
      // Deleted first, so that the key takes its usual place in the order.
      if (this === target) Reflect.deleteProperty(target, key);
      defineValue(this, key, value);
      try {
        seen(this, value);
      } catch {
        // It only looked like a store. The app must not hear of that.
      }
    },
  });
}

/** Finds Vuex stores and Pinia instances, as they are made and in a page that is running already. */
export class Discovery {
  private readonly seen = new WeakSet<object>();

  constructor(private readonly watch: StartRecording) {}

  /** `isLate`: a store may exist already that no app has installed yet. */
  listen(isLate: boolean): void {
    // Every object of the page inherits these, so they are names that only Vuex and Pinia use.
    trap(Object.prototype, '_modulesNamespaceMap', (store) => isVuexStore(store) && this.awaitState(store));
    trap(Object.prototype, '$pinia', (holder, pinia) => this.consider(pinia, holder, isLate));
  }

  /** Finds the apps of a running page that mount later, as one does that waits for its router. */
  awaitMounts(): void {
    // Only DOM nodes inherit these names of Vue's.
    for (const key of ['__vue__', '__vue_app__']) trap(Node.prototype, key, (mount) => this.inspect(mount));
  }

  scan(document: Document): void {
    const roots: ParentNode[] = [document];
    for (const root of roots) {
      for (const element of root.querySelectorAll('*')) {
        if (element.shadowRoot) roots.push(element.shadowRoot);
        for (const mount of element.shadowRoot ? [element, element.shadowRoot] : [element]) this.inspect(mount);
      }
    }
  }

  private inspect(mount: object): void {
    try {
      const vm = ownValue(mount, '__vue__');
      if (isObject(vm)) for (const key of ['$store', '$pinia']) this.consider(Reflect.get(vm, key), vm, true);
      // A custom element keeps its app under another name.
      const app = ownValue(mount, '__vue_app__') ?? ownValue(mount, '_app');
      const { provides } = ((isObject(app) && ownValue(app, '_context')) || {}) as { provides?: object };
      for (const key of Reflect.ownKeys(provides ?? {})) this.consider(ownValue(provides as object, key), mount, true);
    } catch {
      // One odd element must not hide the stores of the others.
    }
  }

  /** The constructor sets one of these last, just before it runs the plugins. */
  private awaitState(store: VuexStore): void {
    const keys = ['_vm', '_state'];
    for (const key of keys) {
      trap(store, key, () => {
        for (const other of keys) if (other !== key) Reflect.deleteProperty(store, other);
        this.consider(store, store, false);
      });
    }
  }

  private consider(found: unknown, holder: object, isLate: boolean): void {
    if (!isObject(found)) return;
    const value = toRaw(found);
    if (this.seen.has(value)) return;
    if (isVuexStore(value)) {
      this.seen.add(value);
      new VuexAdapter(value, this.watch, isLate);
    } else if (isPinia(value)) {
      const Vue = (ownValue(holder, '$options') as { _base?: Vue2Class } | undefined)?._base;
      if (!Vue && !value.state._value) return;
      this.seen.add(value);
      new PiniaAdapter(value, Vue, this.watch, isLate && value._s.size > 0);
    }
  }
}
