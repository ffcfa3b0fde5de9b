import { isObject, ownValue, wrapMethod } from '../../natives';
import type { Vue2Class } from '../../reactivity/vue2-barrier';
import type { Lifetime } from '../../recording/lifetime';

// Tells a store's `Lifetime` of the apps that use the store, as they are installed and unmounted.

interface Vue3App {
  unmount(...args: unknown[]): unknown;
}

interface Installable {
  install(app: unknown, ...rest: unknown[]): unknown;
}

interface Vue2Root {
  $options: Record<string, object | undefined>;
  $mount(this: Vue2Root, ...args: unknown[]): unknown;
  $destroy(this: Vue2Root, ...args: unknown[]): unknown;
}

/** Counts the app among the store's users until it is unmounted, if it is a Vue 3 app. */
export function followVue3App(app: unknown, lifetime: Lifetime): void {
  if (!isObject(app) || typeof ownValue(app, 'unmount') !== 'function' || !lifetime.addApp(app)) return;
  wrapMethod(
    app as Vue3App,
    'unmount',
    (unmount) =>
      function (this: unknown, ...args) {
        try {
          return unmount.apply(this, args);
        } finally {
          lifetime.removeApp(app);
        }
      },
  );
}

/** Follows each app that installs the store with `app.use`. `first` is an app that has done so already. */
export function followVue3Apps(instance: object, lifetime: Lifetime, first?: unknown): void {
  followVue3App(first, lifetime);
  wrapMethod(
    instance as Installable,
    'install',
    (install) =>
      function (this: unknown, ...args) {
        followVue3App(args[0], lifetime);
        return install.apply(this, args);
      },
  );
}

const lifetimes = new WeakMap<object, Lifetime>();
/** The names of the options under which Vue 2 apps are given their stores. */
const optionNames = new Set<string>();
const followedVues = new WeakSet<Vue2Class>();

/** On Vue 2, an app is a component that has the store as its own option of this name. */
export function followVue2Apps(instance: object, option: string, lifetime: Lifetime, Vue: Vue2Class): void {
  optionNames.add(option);
  lifetimes.set(instance, lifetime);
  if (!followedVues.has(Vue)) wrapRoots(Vue);
}

function wrapRoots(Vue: Vue2Class): void {
  followedVues.add(Vue);
  for (const [name, event] of [
    ['$mount', 'addApp'],
    ['$destroy', 'removeApp'],
  ] as const) {
    wrapMethod(
      Vue.prototype as unknown as Vue2Root,
      name,
      (method) =>
        function (...args) {
          for (const option of optionNames) {
            const instance = this.$options[option];
            if (instance) lifetimes.get(instance)?.[event](this);
          }
          return method.apply(this, args);
        },
    );
  }
}
