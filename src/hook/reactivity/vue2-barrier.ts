import { innermostWitness, noteOutsideWrite } from '../nodes/outside-writes';
import { isObject, wrapMethod } from '../natives';
import { markProperty, markRange } from '../nodes/marks';
import { isRecorded } from '../nodes/node-table';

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
  /** The slot that this dep stands for; without a key, the whole object. A ref's dep can stand for others too. */
  [TARGET]?: object;
  [KEY]?: PropertyKey;
  [OTHERS]?: [object, PropertyKey | undefined][];
}

export interface DepClass {
  target: object | null | undefined;
  prototype: Dep;
}

export interface Observer {
  constructor: new (value: object) => Observer;
  dep: Dep & { constructor: DepClass };
  shallow?: boolean;
  observeArray(items: unknown[]): void;
}

type KeyedWrite = (this: unknown, target: object, key: PropertyKey, value?: unknown) => unknown;

export interface Vue2Class {
  version: string;
  set: KeyedWrite;
  delete: KeyedWrite;
  util: { defineReactive(target: object, key: string, value: unknown, setter?: undefined, shallow?: boolean): void };
  prototype: { $set: KeyedWrite; $delete: KeyedWrite; $emit(this: { $parent?: object }, ...args: unknown[]): unknown };
}

export function observerOf(value: unknown): Observer | undefined {
  const observer =
    isObject(value) && Object.hasOwn(value, '__ob__') ? (value as { __ob__: unknown }).__ob__ : undefined;
  return isObject(observer) && 'dep' in observer ? (observer as Observer) : undefined;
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

/** Vue 2 tells of a write to a property only if it differs. So one notice that leaves no change was a `triggerRef`. */
function noteVue2Notice(dep: Dep): void {
  const witness = innermostWitness();
  if (!witness) return;
  const isOfSlot = dep[KEY] !== undefined || Object.hasOwn(dep[TARGET] as object, '__v_isRef');
  witness.hasWritten = true;
  witness.doubt = ++witness.notices === 1 && isOfSlot ? 'inside' : undefined;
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

/** Vue 2 tells a dep of every write that it sees, and only the dep's slot says what was written. */
export class Vue2Barrier {
  /** While this is set, notifications gather in it. */
  held: Set<Dep> | undefined;
  /** Counts notifications, for the self-test. */
  writes = 0;
  /** Its next notification names no slot, and the slot has been marked already. */
  private announced: object | undefined;

  constructor(Vue: Vue2Class, observer: Observer) {
    this.coverDeps(observer.dep.constructor.prototype);
    const sample: unknown[] = [];
    new observer.constructor(sample);
    const methods = Reflect.getPrototypeOf(sample) as Record<string, (...args: unknown[]) => unknown>;
    if (methods !== (Array.prototype as object)) {
      for (const name of ['push', 'pop', 'shift', 'unshift', 'splice']) this.coverArrayMethod(methods, name);
    }
    wrapMethod(Vue, 'set', (set) => this.announcing(set, false));
    wrapMethod(Vue, 'delete', (remove) => this.announcing(remove, true));
    wrapMethod(Vue.prototype, '$set', (set) => this.announcing(set, false));
    wrapMethod(Vue.prototype, '$delete', (remove) => this.announcing(remove, true));
  }

  private coverDeps(prototype: Dep): void {
    const mark = (target: object, key: PropertyKey | undefined): boolean => {
      if (key !== undefined) return markProperty(target, key, false);
      if (target !== this.announced) return markRange(target);
      this.announced = undefined;
      return isRecorded(target);
    };
    const isHeld = (dep: Dep): boolean => {
      this.writes++;
      let isMarked = dep[TARGET] !== undefined && mark(dep[TARGET], dep[KEY]);
      if (dep[OTHERS]) for (const [target, key] of dep[OTHERS]) isMarked = mark(target, key) || isMarked;
      if (!isMarked && !this.held && dep.subs.length > 0) noteOutsideWrite(dep);
      else if (isMarked) noteVue2Notice(dep);
      return this.held?.add(dep) !== undefined;
    };
    const { notify } = prototype;
    prototype.notify = function (info) {
      if (!isHeld(this)) notify.call(this, info);
    };
  }

  private announce<T>(target: object, write: () => T): T {
    this.announced = target;
    try {
      return write();
    } finally {
      this.announced = undefined;
    }
  }

  private coverArrayMethod(methods: Record<string, (...args: unknown[]) => unknown>, name: string): void {
    const announce = this.announce.bind(this);
    wrapMethod(
      methods,
      name,
      (method) =>
        function (this: unknown[], ...args) {
          markRange(this, ...untouchedBy(name, args, this.length));
          return announce(this, () => method.apply(this, args));
        },
    );
  }

  /** Without the key, a new one in an object of 100,000 would mean comparing them all. */
  private announcing(write: KeyedWrite, removes: boolean): KeyedWrite {
    const announce = this.announce.bind(this);
    return function (...args) {
      const [target, key] = args;
      const isPlainKey = typeof key === 'string' || typeof key === 'number';
      if (!isPlainKey || !observerOf(target)) return write.apply(this, args);
      // `Vue.set` makes an array longer without telling anyone, and then splices.
      if (Array.isArray(target) && Number(key) > target.length) markRange(target, target.length);
      if (Array.isArray(target) || Object.hasOwn(target, key) !== removes) return write.apply(this, args);
      markProperty(target, String(key), removes);
      return announce(target, () => write.apply(this, args));
    };
  }
}
