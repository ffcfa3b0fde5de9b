import { defineValue, isObject } from '../natives';
import { markMember, markProperty, markRange } from '../shadow/marks';

type Trap = 'get' | 'set' | 'deleteProperty';
type Handler = Required<Pick<ProxyHandler<object>, Trap>>;
type CollectionMethod = (this: { __v_raw?: object }, key?: unknown, value?: unknown) => unknown;

/** Handlers, their prototypes and the prototypes of refs that have been wrapped. A page can hold several Vues. */
const covered = new WeakSet<object>();

/** For each object, the refs that `toRef` has made of its properties. */
const propertyRefs = new WeakMap<object, Set<object>>();
let hasPropertyRefs = false;

/** Counts what the barrier sees, for its self-test. */
let writes = 0;

export function coverPropertyRef(source: object, ref: object): void {
  hasPropertyRefs = true;
  propertyRefs.set(source, (propertyRefs.get(source) ?? new Set<object>()).add(ref));
}

function written(target: object, key: PropertyKey, removed: boolean, value?: unknown): void {
  writes++;
  markProperty(target, key, removed, value);
  if (!hasPropertyRefs) return;
  for (const ref of propertyRefs.get(target) ?? []) {
    if (String((ref as { _key: unknown })._key) === String(key)) markRange(ref);
  }
}

/** From Vue 3.3 on the traps are on a prototype, which the shallow handler shares. */
function ownerOf(handler: object, trap: Trap): Handler | undefined {
  let owner: object | null = handler;
  while (owner && !Object.hasOwn(owner, trap)) owner = Reflect.getPrototypeOf(owner);
  return (owner ?? undefined) as Handler | undefined;
}

// Each mark comes before its write, because a sync watcher can commit from inside the write.

function coverObjects(handler: object): void {
  const owner = ownerOf(handler, 'set');
  if (!owner || covered.has(owner)) return;
  covered.add(owner);
  const { set, deleteProperty } = owner;
  owner.set = function (target, key, value, receiver) {
    written(target, key, false, value);
    return set.call(this, target, key, value, receiver);
  };
  owner.deleteProperty = function (target, key) {
    written(target, key, true);
    return deleteProperty.call(this, target, key);
  };
}

function coverCollections(handler: object): void {
  const owner = ownerOf(handler, 'get');
  if (!owner || covered.has(owner)) return;
  covered.add(owner);
  const { get } = owner;
  const wrappers = new Map<unknown, unknown>();
  for (const name of ['set', 'add', 'delete', 'clear']) {
    const sample = name === 'add' ? new Set() : new Map();
    const method = get.call(handler, sample, name, sample) as CollectionMethod;
    const wrapper: CollectionMethod = function (...args) {
      const target = this?.__v_raw;
      writes++;
      // Given a readonly or shallow view, Vue takes the object behind it for the key.
      const key = args[0] as { __v_isReadonly?: boolean; __v_isShallow?: boolean } | undefined;
      if (target && (name === 'clear' || key?.__v_isReadonly || key?.__v_isShallow)) markRange(target);
      else if (target) markMember(target, args[0], name === 'delete');
      return method.apply(this, args);
    };
    wrappers.set(method, wrapper);
  }
  owner.get = function (target, key, receiver) {
    const found = get.call(this, target, key, receiver);
    return key === 'set' || key === 'add' || key === 'delete' || key === 'clear'
      ? (wrappers.get(found) ?? found)
      : found;
  };
}

export function coverRef(ref: object): void {
  const prototype = Reflect.getPrototypeOf(ref);
  if (!prototype || covered.has(prototype)) return;
  covered.add(prototype);
  const descriptor = Reflect.getOwnPropertyDescriptor(prototype, 'value');
  const assign = descriptor?.set;
  if (!assign) return;
  Reflect.defineProperty(prototype, 'value', {
    ...descriptor,
    set(this: object, value: unknown) {
      markRange(this);
      assign.call(this, value);
    },
  });
}

export interface Barrier {
  fits: boolean;
  /** Shallow objects go through the same traps. */
  coversShallow: boolean;
}

/** All deep reactive objects share one handler, which Vue gives to `Proxy` when it first wraps an object. */
function handlerFor(sample: object, reactive: (raw: object) => object): object | undefined {
  const NativeProxy = Proxy;
  let found: object | undefined;
  const spy = new NativeProxy(NativeProxy, {
    construct(_, [target, handler]) {
      if (target === sample) found = handler;
      return new NativeProxy(target, handler);
    },
  });
  Reflect.set(globalThis, 'Proxy', spy);
  try {
    reactive(sample);
  } finally {
    Reflect.set(globalThis, 'Proxy', NativeProxy);
  }
  return found;
}

export function raiseBarrier(reactive: <T extends object>(raw: T) => T): Barrier {
  const [objects, collections] = [handlerFor({}, reactive), handlerFor(new Map(), reactive)];
  if (objects) coverObjects(objects);
  if (collections) coverCollections(collections);
  const before = writes;
  const sample = reactive<{ key?: number }>({});
  sample.key = 1;
  delete sample.key;
  reactive(new Map()).set(0, 0);
  return { fits: writes - before === 3, coversShallow: isObject(objects) && !Object.hasOwn(objects, 'set') };
}

/** Vue's `reactive`, got from any deep reactive object: what is read through one comes back reactive. */
export function borrowReactive(proxy: object, raw: object): <T extends object>(raw: T) => T {
  const key = Symbol();
  const slot: { held?: object } = {};
  defineValue(raw, key, slot, false);
  const reader = Reflect.get(proxy, key) as typeof slot | undefined;
  Reflect.deleteProperty(raw, key);
  return <T extends object>(target: T): T => {
    slot.held = target;
    const result = reader?.held ?? target;
    slot.held = undefined;
    return result as T;
  };
}
