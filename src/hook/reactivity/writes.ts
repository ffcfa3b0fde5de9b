import type { Reactivity, Writes } from './reactivity';
import { Vue2 } from './vue2';
import { Vue2Writes } from './vue2-writes';
import { Vue3Writes } from './vue3-writes';

/**
 * Exact writes to single slots, which Vue hears of. Only clients' commands need them, so they are not part of `Reactivity`.
 * With `isPuttingBack` the values are recorded ones, and an object that was not reactive stays so.
 */
export function writesFor(reactivity: Reactivity, isPuttingBack = false): Writes {
  return reactivity instanceof Vue2 ? new Vue2Writes(reactivity, isPuttingBack) : new Vue3Writes(reactivity);
}
