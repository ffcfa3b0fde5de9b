import type { LibraryTraits } from '../../src/model/libraries';

/** The toy library's row, which the test adds to the table in `src/model/libraries.ts`. */
export const toy: LibraryTraits = {
  name: 'Toy',
  category: 'store',
  instanceNoun: 'store',
  moduleNoun: 'module',
  hasMutations: false,
  actionsOwnWrites: true,
  argumentsAreList: true,
  builtInMethods: [],
  topLevelKeysAreStores: false,
  modulesStartOnUse: false,
  hasVue5Exports: false,
};
