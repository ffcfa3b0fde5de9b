import { isObject, wrapMethod } from '../natives';
import { markProperty, markRange } from '../nodes/mark-writes';
import { isRecorded } from '../nodes/node-table';
import { innermostWriteNotes, noteOutsideWrite } from '../nodes/outside-writes';

const TARGET = Symbol();
const KEY = Symbol();
const OTHERS = Symbol();

export interface Watcher {
  id: number;
  lazy?: boolean;
  update(): void;
}

export interface Dep {
  subs: (Watcher | null)[];
  notify(info?: unknown): void;
  /** The hook's tags: the object and key that this dep belongs to. A ref's dep also belongs to each slot that holds the ref. */
  [TARGET]?: object;
  [KEY]?: PropertyKey;
  [OTHERS]?: [object, PropertyKey | undefined][];
}

export interface DepClass {
  target: object | null | undefined;
  prototype: Dep;
}

export interface Observer {
  constructor: new (value: object, shallow?: boolean) => Observer;
  dep: Dep & { constructor: DepClass };
  shallow?: boolean;
  observeArray(items: unknown[]): void;
}

type KeyedWrite = (this: unknown, target: object, key: PropertyKey, value?: unknown) => unknown;

export interface Vue2Class {
  version: string;
  set: KeyedWrite;
  delete: KeyedWrite;
  prototype: { $set: KeyedWrite; $delete: KeyedWrite; $emit(this: { $parent?: object }, ...args: unknown[]): unknown };
}

export function observerOf(value: unknown): Observer | undefined {
  const observer =
    isObject(value) && Object.hasOwn(value, '__ob__') ? (value as { __ob__: unknown }).__ob__ : undefined;
  return isObject(observer) && 'dep' in observer ? (observer as Observer) : undefined;
}

/** Gives `target` a property that Vue watches. `observer` is any `__ob__` of that Vue. */
export function defineReactive(observer: Observer, target: object, key: string, value: unknown): void {
  const carrier = { [key]: value };
  new observer.constructor(carrier, observer.shallow);
  Reflect.defineProperty(target, key, Reflect.getOwnPropertyDescriptor(carrier, key) as PropertyDescriptor);
}

export function bindDep(dep: Dep, target: object, key?: PropertyKey): void {
  if (!dep[TARGET]) {
    dep[TARGET] = target;
    dep[KEY] = key;
  } else if (dep[TARGET] !== target || dep[KEY] !== key) {
    const others = (dep[OTHERS] ??= []);
    if (!others.some((other) => other[0] === target && other[1] === key)) others.push([target, key]);
  }
}

export function targetOf(dep: Dep): object | undefined {
  return dep[TARGET];
}

export function isBoundTo(dep: Dep, target: object): boolean {
  return dep[TARGET] === target || (dep[OTHERS]?.some(([other]) => other === target) ?? false);
}

/** Vue 2 notifies only if a property's value differs. So a single notification that leaves no change was a `triggerRef`. */
function noteStateNotification(dep: Dep): void {
  const notes = innermostWriteNotes();
  if (!notes) return;
  const isOfSlot = dep[KEY] !== undefined || Object.hasOwn(dep[TARGET] as object, '__v_isRef');
  notes.hasWritten = true;
  notes.reasonIfEmpty = ++notes.notifications === 1 && isOfSlot ? 'inside' : undefined;
}

/** The items that an array method leaves alone, at the start and at the end. */
function untouchedBy(method: string, args: unknown[], length: number): [from: number, tail: number] {
  if (method === 'push' || method === 'pop') return [Math.max(0, method === 'pop' ? length - 1 : length), 0];
  if (method !== 'splice') return [0, Math.max(0, method === 'shift' ? length - 1 : length)];
  const [start, count = length] = args as number[];
  if (!Number.isInteger(start) || !Number.isInteger(count)) return [0, 0];
  const from = start < 0 ? Math.max(0, length + start) : Math.min(start, length);
  return [from, Math.max(0, length - from - Math.max(0, count))];
}

/**
 * The write barrier for Vue 2. Vue calls `notify` on a dep for every write that it sees, but does not say what was written.
 * So the hook tags each dep with its object and key, and wraps `notify` to mark that slot.
 */
export class Vue2Barrier {
  /** While this is set, deps gather here and do not notify their watchers. */
  private held: Set<Dep> | undefined;
  /** Counts notifications, for the self-test. */
  writes = 0;
  /** An object whose written slots are marked already, so that its next notification need not mark all of it. */
  private alreadyMarked: object | undefined;

  private listener: ((dep: Dep) => void) | undefined;

  constructor(observer: Observer) {
    this.coverDeps(observer.dep.constructor.prototype);
    const sample: unknown[] = [];
    new observer.constructor(sample);
    const methods = Reflect.getPrototypeOf(sample) as Record<string, (...args: unknown[]) => unknown>;
    if (methods !== (Array.prototype as object)) {
      for (const name of ['push', 'pop', 'shift', 'unshift', 'splice']) this.coverArrayMethod(methods, name);
    }
  }

  coverClass(Vue: Vue2Class): void {
    wrapMethod(Vue, 'set', (set) => this.markingKey(set, false));
    wrapMethod(Vue, 'delete', (remove) => this.markingKey(remove, true));
    wrapMethod(Vue.prototype, '$set', (set) => this.markingKey(set, false));
    wrapMethod(Vue.prototype, '$delete', (remove) => this.markingKey(remove, true));
  }

  /** The listener hears of each dep just before the dep notifies its watchers. It must not throw. */
  listenToNotices(listener: (dep: Dep) => void): void {
    this.listener = listener;
  }

  /** Runs `body`, and returns the deps that would have notified their watchers meanwhile. */
  holdBack(body: () => void): Set<Dep> {
    const [outer, held] = [this.held, new Set<Dep>()];
    this.held = held;
    try {
      body();
    } finally {
      this.held = outer;
    }
    return held;
  }

  /** Notifies a dep's watchers, or holds the dep back. A dep that is held back marks nothing. */
  notifyOrHold(dep: Dep): void {
    if (!this.held?.add(dep)) dep.notify();
  }

  private coverDeps(prototype: Dep): void {
    const mark = (target: object, key: PropertyKey | undefined): boolean => {
      if (key !== undefined) return markProperty(target, key, false);
      if (target !== this.alreadyMarked) return markRange(target);
      this.alreadyMarked = undefined;
      return isRecorded(target);
    };
    const isHeld = (dep: Dep): boolean => {
      this.writes++;
      let isMarked = dep[TARGET] !== undefined && mark(dep[TARGET], dep[KEY]);
      if (dep[OTHERS]) for (const [target, key] of dep[OTHERS]) isMarked = mark(target, key) || isMarked;
      if (!isMarked && !this.held && dep.subs.length > 0) noteOutsideWrite(dep);
      else if (isMarked) noteStateNotification(dep);
      if (!this.held) this.listener?.(dep);
      return this.held?.add(dep) !== undefined;
    };
    const { notify } = prototype;
    prototype.notify = function (info) {
      if (!isHeld(this)) notify.call(this, info);
    };
  }

  private withMarksMade<T>(target: object, write: () => T): T {
    this.alreadyMarked = target;
    try {
      return write();
    } finally {
      this.alreadyMarked = undefined;
    }
  }

  private coverArrayMethod(methods: Record<string, (...args: unknown[]) => unknown>, name: string): void {
    const withMarksMade = this.withMarksMade.bind(this);
    wrapMethod(
      methods,
      name,
      (method) =>
        function (this: unknown[], ...args) {
          markRange(this, ...untouchedBy(name, args, this.length));
          return withMarksMade(this, () => method.apply(this, args));
        },
    );
  }

  /** Wraps `Vue.set` or `Vue.delete` to mark the key. Otherwise one new key among 100,000 would mean comparing them all. */
  private markingKey(write: KeyedWrite, removes: boolean): KeyedWrite {
    const withMarksMade = this.withMarksMade.bind(this);
    return function (...args) {
      const [target, key] = args;
      const isPlainKey = typeof key === 'string' || typeof key === 'number';
      if (!isPlainKey || !observerOf(target)) return write.apply(this, args);
      // `Vue.set` makes an array longer without telling anyone, and then splices.
      if (Array.isArray(target) && Number(key) > target.length) markRange(target, target.length);
      if (Array.isArray(target) || Object.hasOwn(target, key) !== removes) return write.apply(this, args);
      markProperty(target, String(key), removes);
      return withMarksMade(target, () => write.apply(this, args));
    };
  }
}
