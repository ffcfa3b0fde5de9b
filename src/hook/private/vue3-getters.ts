import { startKeepingVersions } from '../nodes/outside-writes';
import { defineValue, isObject, ownValue } from '../natives';
import { isRef, toRaw } from '../reactivity/vue3';
import { beginSetup, followGetter, ignoreReadsOf } from '../reactivity/vue3-reads';
import { coverRefClass } from '../reactivity/vue3-refs';
import type { GetterWatcher, Offer } from './getter-watcher';

/** Finds the private state of Pinia stores on Vue 3. */
export class Vue3Getters implements GetterWatcher {
  private hasMetCustomRef = false;
  /** A getter reads the same objects in each run, and asking whose they are walks all that the app provides. */
  private readonly notOfApp = new WeakSet<object>();

  /** `appOf` gives the app that has installed the Pinia. */
  constructor(private readonly appOf: () => unknown) {
    startKeepingVersions();
  }

  beginSetup(store: object): () => void {
    ignoreReadsOf(toRaw(store));
    const ends = [beginSetup(), this.meetRefClasses()];
    return () => ends.forEach((end) => end());
  }

  follow(store: object, offer: Offer): void {
    const raw = toRaw(store);
    ignoreReadsOf(raw);
    for (const key of Object.keys(raw)) {
      const value = ownValue(raw, key);
      if (/^[$_]/.test(key) && !isRef(value)) continue;
      if (isRef(value)) this.followRef(key, value, offer);
      else if (isObject(value)) this.followMembers(key, toRaw(value), offer);
    }
  }

  /** A composable's result that the setup returns whole, plain or in `reactive`. The page reads its refs through it. */
  private followMembers(key: string, result: object, offer: Offer): void {
    for (const name of Reflect.getPrototypeOf(result) === Object.prototype ? Object.keys(result) : []) {
      const member = ownValue(result, name);
      if (isRef(member)) this.followRef(`${key}_${name}`, member, offer);
    }
  }

  private followRef(name: string, ref: object, offer: Offer): void {
    const found = (sources: Iterable<object>, compute?: object): void => {
      for (const source of sources) {
        const raw = toRaw(source);
        if (!this.notOfApp.has(raw) && this.belongsToApp(raw)) ignoreReadsOf(raw);
        else {
          this.notOfApp.add(raw);
          offer(name, raw, isRef(raw), compute);
        }
      }
    };
    coverRefClass(toRaw(ref));
    // Any other ref is usually in the state already. One that a plugin has added is not.
    if (!followGetter(toRaw(ref), found) && !Object.hasOwn(toRaw(ref), '_object')) found([ref]);
  }

  /** The router's current route, above all, is no store's state: a jump must not change it behind the router's back. */
  private belongsToApp(raw: object): boolean {
    const app = this.appOf();
    const provides = isObject(app) ? (ownValue(app, '_context') as { provides?: object } | undefined)?.provides : {};
    const nuxt = isObject(app) ? (Reflect.get(app, '$nuxt') as { _route?: unknown; payload?: unknown }) : undefined;
    const owned = Reflect.ownKeys(provides ?? {}).map((key) => ownValue(provides as object, key));
    if ([...owned, nuxt?._route, nuxt?.payload].some((value) => isObject(value) && toRaw(value) === raw)) return true;
    // An object of getters alone, as `useRoute` gives, holds nothing itself.
    const keys = Array.isArray(raw) ? [] : Object.keys(raw);
    return keys.length > 0 && keys.every((key) => Reflect.getOwnPropertyDescriptor(raw, key)?.get);
  }

  /**
   * Vue exports no class of refs, and a private custom ref or computed is never handed to Pinia. Each one sets Vue's
   * flag in its constructor, so a setter catches it there, for as long as the setup runs.
   */
  private meetRefClasses(): () => void {
    if (this.hasMetCustomRef || '__v_isRef' in {}) return () => {};
    const meet = (ref: object): void => void (this.hasMetCustomRef = coverRefClass(ref) || this.hasMetCustomRef);
    Reflect.defineProperty(Object.prototype, '__v_isRef', {
      configurable: true,
      set(this: object, value: unknown) {
        defineValue(this, '__v_isRef', value);
        meet(this);
      },
    });
    return () => void Reflect.deleteProperty(Object.prototype, '__v_isRef');
  }
}
