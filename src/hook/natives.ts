// Taken before the page's scripts run, so that fake timers and zone patches neither see the hook nor stall it.
export const setTimer = setTimeout.bind(globalThis) as (run: () => void, delay: number) => unknown;
export const clearTimer = clearTimeout.bind(globalThis) as (timer: unknown) => void;
export const now = performance.now.bind(performance);
export const wallClock = Date.now;
/** Not named `then`, which would make this module a thenable. */
export const nativeThen = Promise.prototype.then;
export const NativePromise = Promise;

const resolved = Promise.resolve();

export function microtask(run: () => void): void {
  nativeThen.call(resolved, run);
}

let waitingForRunEnd: (() => void)[] = [];

function endRun(): void {
  const waiting = waitingForRunEnd;
  waitingForRunEnd = [];
  for (const run of waiting) run();
}

/**
 * Runs once the current synchronous code has ended, and no later than a microtask would. Callers share one microtask,
 * because an open DevTools takes a call stack for each.
 */
export function afterRun(run: () => void): void {
  if (waitingForRunEnd.push(run) === 1) microtask(endRun);
}

/** How many callbacks of `atRest` can follow each other before the page gets a turn. */
const RESTS_PER_TASK = 100;
const { MessageChannel: NativeChannel } = globalThis;
const waitingForRest: (() => void)[] = [];
let restPort: MessagePort | undefined;
let isRestDue = false;

function openRestPort(): MessagePort {
  const { port1, port2 } = new NativeChannel();
  for (let count = 0; count < RESTS_PER_TASK; count++)
    port1.addEventListener('message', () => waitingForRest.shift()?.());
  port1.addEventListener('message', () => {
    isRestDue = waitingForRest.length > 0;
    if (isRestDue) port2.postMessage(0);
  });
  port1.start();
  return port2;
}

/**
 * Runs once the page is at rest: every microtask has run, and so every watcher, render and promise chain. The browser
 * empties the microtask queue after each listener of an event, so each callback is one listener of a message. Callbacks
 * that ask for each other thus run in one task, with no timer, click or paint between them. A hidden tab does not delay it.
 */
export function atRest(run: () => void): void {
  waitingForRest.push(run);
  if (isRestDue) return;
  isRestDue = true;
  (restPort ??= openRestPort()).postMessage(0);
}

const { toString } = Function.prototype;

/** The browser's functions, by the hook's own proxies of them. */
export const wrappedNatives = new WeakMap<object, object>();

export function sourceOf(fn: unknown): string {
  return typeof fn === 'function' ? toString.call(wrappedNatives.get(fn) ?? fn) : '';
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** An array, or an object that has no class. */
export function isPlain(raw: object): boolean {
  return Array.isArray(raw) || Reflect.getPrototypeOf(raw) === Object.prototype;
}

/** An own data property. No getter runs. */
export function ownValue(target: object, key: PropertyKey): unknown {
  return Reflect.getOwnPropertyDescriptor(target, key)?.value;
}

/** Defines what an assignment would, without running a setter. */
export function defineValue(target: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Reflect.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

/** Puts a wrapper in a method's place. The wrapper of an inherited method stays out of `Object.keys`. */
export function wrapMethod<Target extends object, Name extends keyof Target>(
  target: Target,
  name: Name,
  wrap: (original: Target[Name]) => Target[Name],
): void {
  const enumerable = Reflect.getOwnPropertyDescriptor(target, name)?.enumerable ?? false;
  defineValue(target, name, wrap(target[name]), enumerable);
}
