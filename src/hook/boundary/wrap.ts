// The wrappers are proxies of the browser's own functions, so they keep their name, their length and their native text.
import { wrappedNatives } from '../natives';

export type Native = (...args: unknown[]) => unknown;
type Around<Self> = (native: Native, self: Self, args: unknown[]) => unknown;

/** Libraries read a function's text to tell whether it is the browser's, and a proxy's text lacks the name. */
function get(native: Native, key: PropertyKey, receiver: unknown): unknown {
  const value: unknown = Reflect.get(native, key, receiver);
  // A subclass inherits from the wrapper, and has a text of its own.
  const isOwnText =
    key === 'toString' && wrappedNatives.has(receiver as object) && value === Function.prototype.toString;
  return isOwnText ? (value as Native).bind(native) : value;
}

/** `undefined` where this browser or this kind of page lacks the interface. */
export function prototypeOf(name: string): object | undefined {
  return (Reflect.get(globalThis, name) as { prototype: object } | undefined)?.prototype;
}

/** Wraps a method, or one half of an accessor, if the holder has it. */
export function wrap<Self>(
  holder: object | undefined,
  name: PropertyKey,
  around: Around<Self>,
  part: 'value' | 'get' | 'set' = 'value',
): void {
  const native: unknown = holder && Reflect.getOwnPropertyDescriptor(holder, name)?.[part];
  if (!holder || typeof native !== 'function') return;
  const wrapper = new Proxy(native as Native, { apply: around, get });
  wrappedNatives.set(wrapper, native);
  Reflect.defineProperty(holder, name, { [part]: wrapper });
}

/** Calls `made` with each new instance of a global class, before the app can add a listener to the instance. */
export function wrapClass<Instance>(name: string, made: (instance: Instance, args: unknown[]) => void): void {
  const native = Reflect.get(globalThis, name) as Native | undefined;
  if (typeof native !== 'function') return;
  const wrapper: Native = new Proxy(native, {
    get,
    construct(_, args, subclass) {
      const instance = Reflect.construct(native, args, subclass === wrapper ? native : subclass) as object;
      made(instance as Instance, args);
      return instance;
    },
  });
  wrappedNatives.set(wrapper, native);
  Reflect.defineProperty(globalThis, name, { value: wrapper });
  Reflect.defineProperty(native.prototype as object, 'constructor', { value: wrapper });
}
