import type { Reactivity, Writes } from './reactivity';
import { Vue2 } from './vue2';
import { Vue2Writes } from './vue2-writes';
import { Vue3Writes } from './vue3-writes';

/** Exact writes to single slots, which Vue hears of. Only a panel's commands need them. */
export function writesFor(reactivity: Reactivity): Writes {
  return reactivity instanceof Vue2 ? new Vue2Writes(reactivity) : new Vue3Writes(reactivity);
}
