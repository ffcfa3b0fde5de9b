import { isObject, ownValue, sourceOf } from '../natives';
import type { Class } from '../nodes/classify';
import { Accessor, type ShadowNode } from '../nodes/node';
import { Awaited } from './awaited';
import type { ObservedReader, Reactivity } from './reactivity';
import {
  bindDep,
  observerOf,
  targetOf,
  Vue2Barrier,
  type Dep,
  type DepClass,
  type Observer,
  type Vue2Class,
} from './vue2-barrier';

const REF: Class = { kind: 'ref', label: '' };
/** A property's own dep, and those of the refs that Vue 2.7 unwraps in it. The rest belong to an array's items. */
const MAX_DEPS = 8;

const copies = new WeakMap<DepClass, Vue2>();

export class Vue2 implements Reactivity, ObservedReader {
  readonly vue = 2;
  readonly slotBytes = 300;
  readonly fits: boolean;
  readonly Dep: DepClass;
  /** Only a component leads to it, so it stays unknown in a page whose only recorded state is tracked. */
  Vue: Vue2Class | undefined;
  readonly barrier: Vue2Barrier;
  observedReader: ObservedReader | undefined = this;
  /** All of Vue's getters have this source. Any other getter is the app's. */
  private readonly getterSource: string;
  /** Vue's getters around a getter of the app's that gives a new value for each read, with the value first seen. */
  private readonly unstableGetters = new WeakMap<object, unknown>();
  /** Vue's getters of the properties that hold a custom ref which has not yet taken a jump's value. */
  private readonly awaited = new WeakMap<object, { awaited: Awaited; before: unknown }>();
  private hasAwaited = false;
  /** The first `seen` items are the deps of the last read. The array keeps its length, to save an allocation for each read. */
  private readonly seenDeps = new Array<Dep | undefined>(MAX_DEPS).fill(undefined);
  private seen = 0;
  /** Takes the place of a watcher during a read, which is the only way to get at a property's dep. */
  private readonly standIn = { addDep: (dep: Dep) => this.seen < MAX_DEPS && (this.seenDeps[this.seen++] = dep) };

  /** `observer` is any `__ob__` of this Vue. */
  static of(Vue: Vue2Class | undefined, observer: Observer): Vue2 {
    const copy = copies.get(observer.dep.constructor) ?? new Vue2(observer);
    copies.set(copy.Dep, copy);
    if (Vue && !copy.Vue) copy.barrier.coverClass((copy.Vue = Vue));
    return copy;
  }

  private constructor(observer: Observer) {
    this.Dep = observer.dep.constructor;
    this.barrier = new Vue2Barrier(observer);
    const sample = { key: 0 };
    new observer.constructor(sample);
    this.getterSource = sourceOf(Reflect.getOwnPropertyDescriptor(sample, 'key')?.get);
    sample.key = 1;
    this.fits = this.barrier.writes === 1 && this.depsOf(() => sample.key).length === 1;
  }

  untracked<T>(run: () => T): T {
    const { target } = this.Dep;
    this.Dep.target = null;
    try {
      return run();
    } finally {
      this.Dep.target = target;
    }
  }

  behindProxy(): undefined {
    return undefined;
  }

  classify(raw: object): Class | undefined {
    if (!('__v_raw' in raw || '__v_isRef' in raw)) return undefined;
    if (isObject(ownValue(raw, '__v_raw')) || this.vueGetter(raw, 'value')) return REF;
    return ownValue(raw, '__v_isRef')
      ? { kind: 'opaque', label: 'effect' in raw ? '(computed)' : '(custom ref)' }
      : undefined;
  }

  readRef({ raw }: ShadowNode): unknown {
    return ownValue(raw, '__v_raw') ?? (raw as { value: unknown }).value;
  }

  readAccessor({ raw }: ShadowNode, key: PropertyKey, descriptor: PropertyDescriptor, watch: boolean): unknown {
    const { get } = descriptor;
    if (!get || sourceOf(get) !== this.getterSource) return Accessor.of(descriptor);
    if (this.unstableGetters.has(get)) return this.unstableGetters.get(get);
    if (watch) {
      this.seen = 0;
      this.Dep.target = this.standIn;
    }
    let value: unknown;
    try {
      value = get.call(raw);
    } catch {
      // Either a getter of the app's threw, or Vue overflowed the stack on a cycle of arrays, which only a watcher causes.
      this.Dep.target = null;
      value = this.readOrAccessor(raw, descriptor);
    }
    this.Dep.target = null;
    const waiting = this.hasAwaited ? this.awaited.get(get) : undefined;
    if (waiting) {
      const { awaited, before } = waiting;
      const { last } = awaited;
      // A slot is read with `watch` after Vue has notified of a write, which counts as the ref's trigger.
      if (awaited.explains(value, watch && !Object.is(value, before))) value = last;
      if (!awaited.isWaiting) this.awaited.delete(get);
    }
    if (watch) this.bindSeenDeps(raw, key, value);
    return value;
  }

  read(raw: object, key: string, watch: boolean): unknown {
    if (!watch) return (raw as Record<string, unknown>)[key];
    this.seen = 0;
    this.Dep.target = this.standIn;
    try {
      const value = (raw as Record<string, unknown>)[key];
      this.bindSeenDeps(raw, key, value);
      return value;
    } finally {
      this.Dep.target = null;
    }
  }

  /** Tags the deps of the last read with its slot. Those from the value's own observer on belong to the value instead. */
  private bindSeenDeps(raw: object, key: PropertyKey, value: unknown): void {
    const { seen, seenDeps } = this;
    const end = seen > 1 ? observerOf(value)?.dep : undefined;
    for (let index = 0; index < seen && seenDeps[index] !== end; index++) bindDep(seenDeps[index] as Dep, raw, key);
    // A dep that stayed here would keep its watchers alive, and through them components.
    for (let index = 0; index < seen; index++) seenDeps[index] = undefined;
  }

  needsWatch(node: ShadowNode): boolean {
    try {
      return !node.vueHandle && (node.kind === 'object' || node.kind === 'array') && observerOf(node.raw) !== undefined;
    } catch {
      // A proxy of the app's has been revoked.
      return false;
    }
  }

  watch(node: ShadowNode): void {
    const { raw } = node;
    const observer = observerOf(raw);
    node.vueHandle = observer;
    const dep = observer?.dep ?? (node.kind === 'ref' ? (ownValue(raw, 'dep') as Dep | undefined) : undefined);
    if (dep) bindDep(dep, raw);
  }

  evadesBarrier(): boolean {
    return false;
  }

  /** A reactive property cannot change without a notification. So if this one has, Vue's getter wraps one of the app's. */
  isDerived(raw: object, key: PropertyKey): boolean {
    const get = this.vueGetter(raw, key);
    if (!get) return false;
    const read = (): unknown => this.readOrAccessor(raw, { get });
    const value = read();
    if (Object.is(value, read())) return true;
    this.unstableGetters.set(get, value);
    this.observedReader = undefined;
    return true;
  }

  objectOf(noted: object): object {
    return targetOf(noted as Dep) ?? noted;
  }

  /** Runs a jump's write to one of Vue's properties, and notes if the property does not take the value at once. */
  puttingBack(raw: object, key: PropertyKey, value: unknown, write: () => void): void {
    const get = this.vueGetter(raw, key) as () => unknown;
    const before = this.readOrAccessor(raw, { get });
    write();
    const isIgnored = !Object.is(before, value) && Object.is(before, this.readOrAccessor(raw, { get }));
    if (!isIgnored && !this.awaited.has(get)) return;
    // Vue unwraps a ref, and shows a readonly view in place of its object.
    if (isObject(value) && ('__v_isRef' in value || (isObject(before) && ownValue(before, '__v_raw') === value)))
      return;
    this.hasAwaited = true;
    this.observedReader = undefined;
    const awaited = this.awaited.get(get)?.awaited ?? new Awaited(raw, key);
    this.awaited.set(get, { awaited, before });
    awaited.expect(value);
  }

  reactive<T extends object>(raw: T): T {
    return raw;
  }

  setSilently(target: object, key: string, value: unknown): void {
    this.holdingBack(() => Reflect.set(target, key, value));
  }

  /** Runs `run` untracked, and returns the deps that would have notified their watchers. */
  holdingBack(run: () => void): Set<Dep> {
    return this.barrier.holdBack(() => this.untracked(run));
  }

  /** The first few deps that `read` depends on. */
  depsOf(read: () => unknown): Dep[] {
    this.seen = 0;
    this.untracked(() => {
      this.Dep.target = this.standIn;
      this.readOrAccessor({}, { get: read });
    });
    return this.seenDeps.slice(0, this.seen) as Dep[];
  }

  readOrAccessor(raw: object, descriptor: PropertyDescriptor): unknown {
    try {
      return descriptor.get?.call(raw);
    } catch {
      return Accessor.of(descriptor);
    }
  }

  vueGetter(raw: object, key: PropertyKey): (() => unknown) | undefined {
    const get = Reflect.getOwnPropertyDescriptor(raw, key)?.get;
    return get && sourceOf(get) === this.getterSource ? get : undefined;
  }
}
