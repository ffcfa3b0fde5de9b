// Vue's private fields that lead from an element to its app, and from an app to what it was given.
import { isObject, ownValue } from '../natives';
import { Vue2 } from './vue2';
import type { Observer, Vue2Class } from './vue2-barrier';
import { toRaw } from './vue3';

interface AppContext {
  provides?: object;
  config?: { globalProperties?: object };
}

interface NuxtApp {
  _route?: unknown;
  payload?: unknown;
}

/** A Vue 2 instance, with the object that holds its `data`. */
export interface Vue2Vm<Data = object> {
  $options: { _base: Vue2Class };
  _data: Data & { __ob__: Observer };
}

export const MOUNT_KEYS = {
  /** From Vue 3.5 on, an app reads this property of its own just before its first render. Only a custom element sets it. */
  beforeVue3: '_ceVNode',
  /** Vue sets these on an element that it has mounted on. */
  afterVue3: '__vue_app__',
  afterVue2: '__vue__',
};

export function vue2ComponentAt(mount: object): object | undefined {
  const vm = ownValue(mount, '__vue__');
  return isObject(vm) ? vm : undefined;
}

export function vue3AppAt(mount: object): unknown {
  // A custom element keeps its app under another name.
  return ownValue(mount, '__vue_app__') ?? ownValue(mount, '_app');
}

export function isVue3App(value: unknown): value is object {
  return isObject(value) && Object.hasOwn(value, '_context');
}

/** A Vue 3 app, or a component of a Vue 2 app. */
export function isApp(value: object): boolean {
  return isVue3App(value) || vue2ClassOf(value) !== undefined;
}

/** Every value that a Vue 3 app or a Vue 2 component provides. Anything else provides nothing. */
export function providedBy(app: unknown): unknown[] {
  if (!isObject(app)) return [];
  const provides = (ownValue(app, '_context') as AppContext | undefined)?.provides ?? Reflect.get(app, '_provided');
  return isObject(provides) ? Reflect.ownKeys(provides).map((key) => ownValue(provides, key)) : [];
}

/** Whether a plugin has given this property to all the components of a Vue 3 app. */
export function hasGlobal(app: object, name: string): boolean {
  const globals = (ownValue(app, '_context') as AppContext | undefined)?.config?.globalProperties;
  return globals !== undefined && Object.hasOwn(globals, name);
}

/** An option of the root of a Vue 2 component's app. */
export function rootOptionOf(vm: object, name: string): unknown {
  const root = ownValue(vm, '$root') ?? vm;
  return isObject(root) ? (ownValue(root, '$options') as Record<string, unknown> | undefined)?.[name] : undefined;
}

/** Whether a Vue 3 app provides this object, or Nuxt keeps it as the current route or the payload. */
export function isOwnedByApp(app: unknown, raw: object): boolean {
  const nuxt = isObject(app) ? (Reflect.get(app, '$nuxt') as NuxtApp | undefined) : undefined;
  return [...providedBy(app), nuxt?._route, nuxt?.payload].some((value) => isObject(value) && toRaw(value) === raw);
}

/** The copy of Vue 2 that made this object, if the object is a Vue 2 instance. */
export function vue2ClassOf(holder: object): Vue2Class | undefined {
  return (ownValue(holder, '$options') as Vue2Vm['$options'] | undefined)?._base;
}

export function reactivityOf(vm: Vue2Vm): Vue2 {
  return Vue2.of(vm.$options._base, vm._data.__ob__);
}

export function dataOf<Data>(vm: Vue2Vm<Data>): Data {
  return vm._data;
}
