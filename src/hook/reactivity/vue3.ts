import { isObject, ownValue } from '../natives';
import type { Class } from '../nodes/classify';
import { Accessor, type ShadowNode } from '../nodes/node';
import { CustomRef, isCustomRef, UNREAD } from './custom-ref';
import type { Reactivity } from './reactivity';
import { hasRefFlag } from './ref-flag';
import { borrowReactive, coverPropertyRef, raiseBarrier, type Barrier } from './vue3-barrier';
import { coverNotices } from './vue3-notices';
import { coverRefClass, coverShallowRef } from './vue3-refs';

/** Vue answers these on its proxies without tracking. */
interface Flagged {
  __v_raw?: object;
  __v_isRef?: boolean;
  __v_isReadonly?: boolean;
  __v_isShallow?: boolean;
}

/** `ref` and `shallowRef` have `_rawValue`. `toRef` has `_object` and `_key`. Any other runs the app's code when it is read. */
export interface Ref extends Flagged {
  value: unknown;
  _value: unknown;
  _rawValue: unknown;
  _object: object;
  _key: PropertyKey;
}

const REF: Class = { kind: 'ref', label: '' };

export function toRaw<T extends object>(value: T): T {
  for (let raw; (raw = (value as Flagged).__v_raw);) value = raw as T;
  return value;
}

/** A ref, or a readonly view of one. */
export function isRef(value: unknown): value is object {
  return isObject(value) && hasRefFlag(toRaw(value));
}

export class Vue3 implements Reactivity {
  readonly vue = 3;
  readonly slotBytes = 32;
  readonly fits: boolean;
  readonly reactive: <T extends object>(raw: T) => T;
  private readonly barrier: Barrier;

  /** `proxy` is any deep reactive object of this Vue. */
  constructor(proxy: object) {
    this.reactive = borrowReactive(proxy, toRaw(proxy));
    this.barrier = raiseBarrier(this.reactive);
    this.fits = this.barrier.fits;
  }

  watchReads(): void {
    this.barrier.watchReads();
  }

  /** Only raw objects are read. */
  untracked<T>(run: () => T): T {
    return run();
  }

  behindProxy(value: Flagged): object | undefined {
    const raw = value.__v_raw;
    return isObject(raw) && !value.__v_isReadonly && !value.__v_isShallow ? raw : undefined;
  }

  classify(raw: Flagged): Class | undefined {
    if (isObject(raw.__v_raw)) return REF;
    if (raw === UNREAD) return { kind: 'opaque', label: '(custom ref, not read yet)' };
    if (raw.__v_isRef !== true) return undefined;
    if (Object.hasOwn(raw, '_rawValue') || Object.hasOwn(raw, '_object') || isCustomRef(raw)) return REF;
    return { kind: 'opaque', label: 'effect' in raw ? '(computed)' : '(custom ref)' };
  }

  readRef({ raw }: ShadowNode): unknown {
    const ref = raw as Ref;
    if (ref.__v_raw) return ref.__v_raw;
    if (Object.hasOwn(ref, '_rawValue')) return ref._rawValue;
    if (isCustomRef(ref)) return CustomRef.of(ref).value;
    const descriptor = Reflect.getOwnPropertyDescriptor(toRaw(ref._object), ref._key);
    return descriptor && (Accessor.of(descriptor) ?? descriptor.value);
  }

  readAccessor(_node: ShadowNode, _key: PropertyKey, descriptor: PropertyDescriptor): unknown {
    return Accessor.of(descriptor);
  }

  needsWatch(): boolean {
    return false;
  }

  watch({ kind, raw }: ShadowNode): void {
    if (kind !== 'ref' || (raw as Ref).__v_raw) return;
    if (Object.hasOwn(raw, '_object')) coverPropertyRef(toRaw((raw as Ref)._object), raw);
    else coverRefClass(raw);
    coverNotices(ownValue(raw, 'dep'));
    if ((raw as Ref).__v_isShallow) coverShallowRef(raw);
  }

  evadesBarrier(view: Flagged): boolean {
    const raw = view.__v_raw;
    if (!raw || !view.__v_isShallow || view.__v_isReadonly) return false;
    return !this.barrier.coversShallow || raw instanceof Map || raw instanceof Set;
  }

  isDerived(): boolean {
    return false;
  }

  objectOf(noted: object): object {
    return noted;
  }

  setSilently(target: object, key: string, value: unknown): void {
    Reflect.set(toRaw(target), key, value);
  }
}
