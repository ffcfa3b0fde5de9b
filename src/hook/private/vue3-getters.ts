import { isObject, ownValue } from '../natives';
import { startKeepingVersions } from '../nodes/outside-writes';
import { isOwnedByApp } from '../reactivity/apps';
import { onNewVue3Refs } from '../reactivity/new-refs';
import { isPropertyRef } from '../reactivity/ref-fields';
import { isRef, toRaw } from '../reactivity/vue3';
import { isRecordedByRefs } from '../reactivity/vue3-barrier';
import { beginSetup, followGetter, ignoreReadsOf } from '../reactivity/vue3-reads';
import { coverRefClass } from '../reactivity/vue3-refs';
import type { GetterWatcher, Offer } from './getter-watcher';

/** Finds the private state of stores on Vue 3. */
export class Vue3Getters implements GetterWatcher {
  private hasMetCustomRef = false;
  /** Caches `belongsToApp`, which walks all that the app provides. A getter reads the same objects in each run. */
  private readonly notOfApp = new WeakSet<object>();

  /** `appOf` gives the app that has installed the stores. */
  constructor(private readonly appOf: () => unknown) {
    startKeepingVersions();
  }

  beginSetup(store: object): () => void {
    ignoreReadsOf(toRaw(store));
    const ends = [beginSetup(), this.coverNewRefs()];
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

  /** Follows the refs of a composable's result that the setup function returns whole, plain or in `reactive`. */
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
        // After a hot update, all of an option store's state is in such an object.
        if (isRecordedByRefs(raw)) continue;
        if (!this.notOfApp.has(raw) && this.belongsToApp(raw)) ignoreReadsOf(raw);
        else {
          this.notOfApp.add(raw);
          offer(name, raw, isRef(raw), compute);
        }
      }
    };
    coverRefClass(toRaw(ref));
    // A ref that is no getter is offered itself. It is usually in the state already, unless a plugin has added it.
    if (!followGetter(toRaw(ref), found) && !isPropertyRef(ref)) found([ref]);
  }

  /**
   * The app's own objects are no store's state. Above all, a jump must not change the route behind the router's back.
   */
  private belongsToApp(raw: object): boolean {
    if (isOwnedByApp(this.appOf(), raw)) return true;
    // An object of getters alone, as `useRoute` gives, holds nothing itself.
    const keys = Array.isArray(raw) ? [] : Object.keys(raw);
    return keys.length > 0 && keys.every((key) => Reflect.getOwnPropertyDescriptor(raw, key)?.get);
  }

  /**
   * Lets the barrier cover the classes of refs that the setup function makes. Vue exports none of those classes, and a
   * store never hands out a custom ref or a computed that it keeps private.
   */
  private coverNewRefs(): () => void {
    if (this.hasMetCustomRef) return () => {};
    return onNewVue3Refs((ref) => (this.hasMetCustomRef = coverRefClass(ref) || this.hasMetCustomRef));
  }
}
