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

const copies = new WeakMap<Vue2Class, Vue2>();

export class Vue2 implements Reactivity, ObservedReader {
  readonly vue = 2;
  readonly slotBytes = 300;
  readonly fits: boolean;
  readonly Dep: DepClass;
  readonly barrier: Vue2Barrier;
  observedReader: ObservedReader | undefined = this;
  /** All of Vue's getters have this source. Any other getter is the app's. */
  private readonly getterSource: string;
  /** Getters of the app's, wrapped by Vue, that give something new each time. They keep the value first seen. */
  private readonly restless = new WeakMap<object, unknown>();
  /** By Vue's getter: the properties that hold a custom ref which has not yet taken a jump's value. */
  private readonly awaited = new WeakMap<object, { awaited: Awaited; before: unknown }>();
  private hasAwaited = false;
  /** The deps that a read has touched, up to `seen`. Emptying an array would free its room, for each property anew. */
  private readonly seenDeps = new Array<Dep | undefined>(MAX_DEPS).fill(undefined);
  private seen = 0;
  private readonly standIn = { addDep: (dep: Dep) => this.seen < MAX_DEPS && (this.seenDeps[this.seen++] = dep) };

  /** `observer` is any `__ob__` of this Vue. */
  static of(Vue: Vue2Class, observer: Observer): Vue2 {
    if (!copies.has(Vue)) copies.set(Vue, new Vue2(Vue, observer));
    return copies.get(Vue) as Vue2;
  }

  private constructor(
    readonly Vue: Vue2Class,
    observer: Observer,
  ) {
    this.Dep = observer.dep.constructor;
    this.barrier = new Vue2Barrier(Vue, observer);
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
    if (this.restless.has(get)) return this.restless.get(get);
    if (watch) {
      this.seen = 0;
      this.Dep.target = this.standIn;
    }
    let value: unknown;
    try {
      value = get.call(raw);
    } catch {
      // Either a getter of the app's threw, or Vue followed a ring of arrays, which it does only for a watcher.
      this.Dep.target = null;
      value = this.readOrAccessor(raw, descriptor);
    }
    this.Dep.target = null;
    const waiting = this.hasAwaited ? this.awaited.get(get) : undefined;
    if (waiting) {
      const { awaited, before } = waiting;
      const { last } = awaited;
      // The barrier has the slot read with `watch` after Vue has told of a write.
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

  /** The deps that follow the value's own belong to the value. */
  private bindSeenDeps(raw: object, key: PropertyKey, value: unknown): void {
    const { seen, seenDeps } = this;
    const end = seen > 1 ? observerOf(value)?.dep : undefined;
    for (let index = 0; index < seen && seenDeps[index] !== end; index++) bindDep(seenDeps[index] as Dep, raw, key);
    // A dep leads to its watchers, and through them to components.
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

  /** One of Vue's own slots cannot change unseen, but for a zero's sign, so this one wraps a getter of the app's. */
  isDerived(raw: object, key: PropertyKey): boolean {
    const get = this.vueGetter(raw, key);
    if (!get) return false;
    const read = (): unknown => this.readOrAccessor(raw, { get });
    const value = read();
    if (Object.is(value, read())) return true;
    this.restless.set(get, value);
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

  /** Gives the deps that would have notified their watchers. */
  holdingBack(run: () => void): Set<Dep> {
    const [outer, held] = [this.barrier.held, new Set<Dep>()];
    this.barrier.held = held;
    try {
      this.untracked(run);
    } finally {
      this.barrier.held = outer;
    }
    return held;
  }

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
