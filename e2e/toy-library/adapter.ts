// The whole adapter of the library in toy-store.js. The test builds it as `src/hook/stores/toy/adapter.ts`.
import { ownValue } from '../../src/hook/natives';
import { StateHolder } from '../../src/hook/nodes/node';
import { toRaw, Vue3 } from '../../src/hook/reactivity/vue3';
import type { Adapter, StoreFunction } from '../../src/hook/recording/adapter';
import type { RecordedStore } from '../../src/hook/recording/recorded-store';
import type { Finder } from '../../src/hook/stores/common/finder';
import { trap } from '../../src/hook/stores/common/trap';

interface ToyStore {
  state: object;
  methods: Record<string, StoreFunction>;
  options: { getters: Record<string, StoreFunction>; methods: Record<string, StoreFunction> };
}

export const finder: Finder<ToyStore> = {
  // The library assigns `$toyStore` when an app installs the store.
  listen: (report, isLate) => trap(Object.prototype, '$toyStore', (holder, store) => report(store, { holder, isLate })),
  recognises: (candidate): candidate is ToyStore => ownValue(candidate, Symbol.for('toy-store')) === true,
  attach(store, startRecording, { isLate }) {
    recordMethods(store, startRecording(adapterFor(store), isLate));
  },
};

function adapterFor(store: ToyStore): Adapter {
  const { state, methods, options } = store;
  return {
    library: 'toy',
    instance: store,
    reactivity: new Vue3(state),
    // The library never replaces its state, so a jump has no other state to put back.
    holder: new StateHolder(
      () => toRaw(state),
      () => {},
    ),
    strict: false,
    bindsState: false,
    modules: () => [],
    transact: (run) => run(),
    callables: (kind) => new Map(kind === 'action' ? Object.entries(methods) : []),
    getters: () =>
      new Map(Object.entries(options.getters).map(([name, get]) => [name, { owner: [], run: () => get(state) }])),
    handlers: ({ type }) => [options.methods[type]],
  };
}

function recordMethods({ methods }: ToyStore, { recorder }: RecordedStore): void {
  for (const [label, method] of Object.entries(methods)) {
    methods[label] = (...args) =>
      recorder.run({ kind: 'action', label, payload: args, isArguments: true, owns: true }, () => method(...args));
  }
}
