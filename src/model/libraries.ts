/** In the order in which a page's recordings are listed. */
const CATEGORIES = ['store', 'given', 'found'] as const;

/**
 * How one store library differs from another, for everything that reads a recording. Code asks for a trait and never
 * for a library's name, so a new library takes one row here and one adapter in `src/hook/stores`.
 */
export interface LibraryTraits {
  /** The name that users see. */
  name: string;
  /** A store library; state that the app has passed to `track`; or other state that the hook finds by itself. */
  category: (typeof CATEGORIES)[number];
  /** What users call the object that holds the whole state. */
  instanceNoun: string;
  /** What users call a part of the state that has its own actions and getters. */
  moduleNoun: string;
  /** The library has mutations: named, synchronous writes, which can be run again in another order. */
  hasMutations: boolean;
  /** An action's entry holds the action's writes. Otherwise the writes are in the entries that the action caused. */
  actionsOwnWrites: boolean;
  /** An action's payload is the list of its arguments. Otherwise a call has one payload. */
  argumentsAreList: boolean;
  /** Methods that every store has. A call of one is recorded as a change, with the label `storeId/method`. */
  builtInMethods: readonly string[];
  /** Each top-level key of the state is a store. The app's code holds on to that store's object and refs. */
  topLevelKeysAreStores: boolean;
  /** A module is made when the app first uses it, from the state under its key. Otherwise the app registers it. */
  modulesStartOnUse: boolean;
  /** Vue devtools 5 exported this library's state, with a stray comma between the pieces of a long text. */
  hasVue5Exports: boolean;
  /** A call's label ends in a word of the library's, as `signIn/mutate` does, and the rest is the name that the app gave. */
  labelsEndInEvent?: boolean;
  /** Why a recording has ended, if not because its app was unmounted. */
  endReason?: string;
  /** Matches the name of a JSON file that holds only this library's state. */
  stateFileName?: RegExp;
  /** Without this, the panel has no Bindings tab for the library. */
  bindings?: BindingTraits;
  /** How a generated test gets the store and calls it. Without this, no test can be generated. */
  testStyle?: 'commit-and-dispatch' | 'use-store';
}

export interface BindingTraits {
  /** The ways in which a component can use a store, as the end of a sentence. */
  helpers: string;
  /** Where the hook's list of the properties that a binding read begins: at the root store, or at a store's id. */
  readsStartAt: 'root-store' | 'store-id';
  /** The bindings that are plain variables of `<script setup>`, which a production build hides. */
  setupVariables?: string;
}

/** What the state outside stores has in common. */
const OUTSIDE_STORES = {
  moduleNoun: 'key',
  hasMutations: false,
  actionsOwnWrites: true,
  argumentsAreList: false,
  builtInMethods: [],
  topLevelKeysAreStores: false,
  modulesStartOnUse: false,
  hasVue5Exports: false,
};

const CACHE = { ...OUTSIDE_STORES, category: 'found', labelsEndInEvent: true } as const;

const TRAITS = {
  vuex: {
    name: 'Vuex',
    category: 'store',
    instanceNoun: 'store',
    moduleNoun: 'module',
    hasMutations: true,
    actionsOwnWrites: false,
    argumentsAreList: false,
    builtInMethods: [],
    topLevelKeysAreStores: false,
    modulesStartOnUse: false,
    hasVue5Exports: true,
    bindings: {
      helpers: 'mapState, mapGetters, mapFields or a computed property that reads this.$store',
      readsStartAt: 'root-store',
    },
    testStyle: 'commit-and-dispatch',
  },
  pinia: {
    name: 'Pinia',
    category: 'store',
    instanceNoun: 'Pinia instance',
    moduleNoun: 'store',
    hasMutations: false,
    actionsOwnWrites: true,
    argumentsAreList: true,
    builtInMethods: ['$patch', '$reset'],
    topLevelKeysAreStores: true,
    modulesStartOnUse: true,
    hasVue5Exports: false,
    stateFileName: /pinia/i,
    bindings: {
      helpers: 'mapState, mapWritableState, mapStores, storeToRefs or a store that setup returns',
      readsStartAt: 'store-id',
      setupVariables: 'the stores and storeToRefs',
    },
    testStyle: 'use-store',
  },
  'tracked-state': {
    ...OUTSIDE_STORES,
    name: 'Tracked state',
    category: 'given',
    instanceNoun: 'tracked value',
    argumentsAreList: true,
    endReason: 'its component or scope is gone',
  },
  'nuxt-state': { ...CACHE, name: 'Nuxt', instanceNoun: 'Nuxt app' },
  'tanstack-query': { ...CACHE, name: 'TanStack Query', instanceNoun: 'query client' },
  'pinia-colada': { ...CACHE, name: 'Pinia Colada', instanceNoun: 'query cache' },
} satisfies Record<string, LibraryTraits>;

/** Files and saved states hold these keys, so a key is never renamed. */
export type Library = keyof typeof TRAITS;

export const LIBRARIES = Object.keys(TRAITS) as Library[];

export function traitsOf(library: Library): LibraryTraits {
  return TRAITS[library];
}

/** The library of a state whose file does not tell. Such a state can still be loaded into any library's store. */
export const DEFAULT_LIBRARY: Library = 'vuex';

/** Sorts a page's recordings: stores come first, and then tracked state. */
export function rankOf(library: Library): number {
  return CATEGORIES.indexOf(traitsOf(library).category);
}

/** The names of the store libraries for a sentence, as "Vuex or Pinia". */
export function listLibraries(type: 'conjunction' | 'disjunction'): string {
  const stores = LIBRARIES.map(traitsOf).filter(({ category }) => category === 'store');
  return new Intl.ListFormat('en', { type }).format(stores.map(({ name }) => name));
}
