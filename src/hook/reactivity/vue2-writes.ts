import { defineValue, isObject, ownValue } from '../natives';
import { markProperty } from '../nodes/mark-writes';
import { toIndex } from '../nodes/marks';
import type { Writes } from './reactivity';
import type { Vue2 } from './vue2';
import { defineReactive, observerOf, type Watcher } from './vue2-barrier';

/** The properties that jumps have deleted. Each comes back with its old descriptor, so its watchers and its ref survive. */
const takenOut = new WeakMap<object, Map<PropertyKey, PropertyDescriptor>>();

/** True of an object that Vue could observe and has not, which shows that it has never been in a reactive property. */
function wasKeptFromVue(value: unknown): boolean {
  if (!isObject(value) || observerOf(value) || !Object.isExtensible(value) || '_isVue' in value) return false;
  const isObservable = Array.isArray(value) || Object.prototype.toString.call(value) === '[object Object]';
  return isObservable && !ownValue(value, '__v_skip');
}

export class Vue2Writes implements Writes {
  constructor(
    private readonly vue: Vue2,
    private readonly isPuttingBack: boolean,
  ) {}

  set(raw: object, key: PropertyKey, value: unknown): void {
    const observer = observerOf(raw);
    const former = this.isPuttingBack && !Object.hasOwn(raw, key) && takenOut.get(raw)?.get(key);
    if (former && Reflect.defineProperty(raw, key, former)) this.tell(raw, key, false);
    const own = Reflect.getOwnPropertyDescriptor(raw, key);
    if (this.vue.vueGetter(raw, key)) {
      const ref = isObject(value) && '__v_isRef' in value ? undefined : this.refIn(raw, key);
      const [target, name] = ref ? [ref, 'value'] : [raw, key];
      const write = (): void => {
        // Vue 2.6 takes -0 and 0 for the same.
        if (value === 0 && Reflect.get(target, name) === 0) Reflect.set(target, name, NaN);
        Reflect.set(target, name, value);
      };
      try {
        this.vue.puttingBack(raw, key, value, write);
      } catch (error) {
        // Vue's setter can wrap the app's own accessors, and they must not leave a jump half done.
        if (!this.isPuttingBack) throw error;
      }
      return;
    }
    if (Array.isArray(raw) && (key === 'length' || toIndex(String(key)) >= 0)) {
      Reflect.set(raw, key, value);
      if (!this.isPuttingBack && !observer?.shallow) observer?.observeArray([value]);
    } else if (own && 'value' in own) Reflect.set(raw, key, value);
    else {
      defineValue(raw, key, value);
      const canReact = observer && typeof key === 'string' && !Array.isArray(raw) && Object.hasOwn(raw, key);
      if (canReact && (observer.shallow || !this.isPuttingBack || !wasKeptFromVue(value))) {
        defineReactive(observer, raw, key, value);
      }
    }
    this.tell(raw, key, false, value);
  }

  remove(raw: object, key: PropertyKey): void {
    const deps = this.vue.vueGetter(raw, key) ? this.vue.depsOf(() => Reflect.get(raw, key)) : [];
    const own = !Array.isArray(raw) && Reflect.getOwnPropertyDescriptor(raw, key);
    if (own) takenOut.set(raw, (takenOut.get(raw) ?? new Map()).set(key, own));
    Reflect.deleteProperty(raw, key);
    this.tell(raw, key, true);
    deps[0]?.notify();
  }

  setRef(ref: object, value: unknown): void {
    if (this.vue.vueGetter(ref, 'value')) this.set(ref, 'value', value);
  }

  touch(raw: object, key: PropertyKey = 'value'): void {
    // The first dep is the property's own, and the second belongs to a ref in the property.
    const deps = this.vue.vueGetter(raw, key) ? this.vue.depsOf(() => Reflect.get(raw, key)).slice(0, 2) : [];
    for (const dep of deps) dep.notify();
    observerOf(raw)?.dep.notify();
  }

  batch(run: () => void): void {
    const watchers = new Set<Watcher | null>();
    for (const dep of this.vue.holdingBack(run)) for (const watcher of dep.subs) watchers.add(watcher);
    watchers.delete(null);
    // Computed values go stale first, so that no sync watcher reads an old one.
    const inOrder = ([...watchers] as Watcher[]).sort((a, b) => Number(!a.lazy) - Number(!b.lazy) || a.id - b.id);
    for (const watcher of inOrder) watcher.update();
  }

  /** The ref that Vue 2.7 unwraps in a slot, which may be behind a readonly view. Only a development build reveals it. */
  private refIn(raw: object, key: PropertyKey): object | undefined {
    const targets: object[] = [];
    const onTrack = ({ target }: { target: object }): unknown => targets.push(target);
    return this.vue.untracked(() => {
      this.vue.Dep.target = { addDep() {}, onTrack };
      const shown = this.vue.readOrAccessor(raw, { get: () => Reflect.get(raw, key) });
      this.vue.Dep.target = null;
      const [, ref] = targets as { value?: unknown }[];
      if (!ref || !ownValue(ref, '__v_isRef') || !this.vue.vueGetter(ref, 'value')) return undefined;
      return Object.is(ref.value, (isObject(shown) && ownValue(shown, '__v_raw')) || shown) ? ref : undefined;
    });
  }

  private tell(raw: object, key: PropertyKey, removed: boolean, value?: unknown): void {
    markProperty(raw, typeof key === 'number' ? String(key) : key, removed, value);
    const dep = observerOf(raw)?.dep;
    if (dep) this.vue.barrier.notifyOrHold(dep);
  }
}
