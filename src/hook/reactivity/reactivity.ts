import type { Class } from '../nodes/classify';
import type { ShadowNode } from '../nodes/node';

/** Reads the properties of objects that Vue 2 observes, where asking for a descriptor costs more than the read. */
export interface ObservedReader {
  /** With `watch`, the barrier starts to report writes to the property. */
  read(raw: object, key: string, watch: boolean): unknown;
}

/** What the hook needs from one copy of Vue. No reading method runs the app's code or adds a dependency. */
export interface Reactivity {
  readonly vue: 2 | 3;
  /** The write barrier passed its self-test on this Vue. */
  readonly fits: boolean;
  /** About what a property of a reactive object takes in memory. */
  readonly slotBytes: number;
  /** A shortcut past `readAccessor`. Vue 3 has none, and Vue 2 drops it once a property wraps a getter of the app's. */
  readonly observedReader?: ObservedReader;

  /** Every read happens inside this, so that a running render or watcher gains no dependency. */
  untracked<T>(run: () => T): T;
  /** The object behind a deep reactive proxy. The proxy and the object have one node. */
  behindProxy(value: object): object | undefined;
  /** Classifies refs, and readonly and shallow views. Each is a `ref` node with one slot, for its value or its object. */
  classify(raw: object): Class | undefined;
  readRef(node: ShadowNode): unknown;
  /** Calls a getter of Vue's, and gives an `Accessor` for any other. With `watch`, the barrier starts to report writes. */
  readAccessor(node: ShadowNode, key: PropertyKey, descriptor: PropertyDescriptor, watch: boolean): unknown;
  /** Whether Vue has made the object reactive since the barrier last looked at it. */
  needsWatch(node: ShadowNode): boolean;
  /** Has the barrier report writes to the object as a whole, such as a new key or a `push`. */
  watch(node: ShadowNode): void;
  /** Whether writes through this view reach Vue, and go past the barrier. */
  evadesBarrier(view: object): boolean;
  /** Whether a property that changed with no write is computed by a getter of the app's. */
  isDerived(raw: object, key: PropertyKey): boolean;
  /** The object that was written, given what the barrier passed to `noteOutsideWrite`. On Vue 2 that was a dep. */
  objectOf(noted: object): object;

  /** The object as the app reads it from the state. */
  reactive<T extends object>(raw: T): T;
  /** Sets a property of a reactive object without telling anyone. */
  setSilently(target: object, key: string, value: unknown): void;
}

/** Writes for a jump or an edit, which Vue hears of. */
export interface Writes {
  /** Puts exactly this value in the slot, as an own property, and tells Vue. */
  set(raw: object, key: PropertyKey, value: unknown): void;
  remove(raw: object, key: PropertyKey): void;
  setRef(ref: object, value: unknown): void;
  /** Tells Vue that what a property or a ref holds has changed inside. */
  touch(raw: object, key?: PropertyKey): void;
  /** Holds back sync watchers, and with them strict mode's walk of the whole state, until `run` is over. */
  batch(run: () => void): void;
}
