import type { TrackCall } from '../../../protocol/track-call';
import { defineValue, isObject, isPlain, ownValue } from '../../natives';
import { functionOf, getterOfRef } from '../../reactivity/computeds';
import type { Reactivity } from '../../reactivity/reactivity';
import { hasRefFlag } from '../../reactivity/ref-flag';
import { Vue2 } from '../../reactivity/vue2';
import { defineReactive, observerOf, type Observer } from '../../reactivity/vue2-barrier';
import { isRef, toRaw, Vue3 } from '../../reactivity/vue3';
import { coverRefClass } from '../../reactivity/vue3-refs';
import type { StoreFunction } from '../../recording/adapter';
import { actionOf, type Action } from './actions';

/** What was given to `track`, sorted into state, getters and actions. */
export interface Parts {
  /** What the app has got back, and reads the functions from. */
  given: object;
  /** The given reactive object, or else a view of the given refs. */
  root: object;
  getters: Map<string, () => unknown>;
  /** The computeds of the getters. */
  computeds: Record<string, object>;
  actions: Map<string, Action>;
}

/** How many plain objects and lists may lie between a composable's result and one of its refs. */
const MAX_GROUPING = 4;

const copiesOfVue = new WeakMap<object, Reactivity>();

export function reactivityOf({ ref }: TrackCall): Reactivity {
  let reactivity = copiesOfVue.get(ref);
  if (reactivity) return reactivity;
  const sample = ref({});
  const observer = observerOf(sample.value);
  reactivity = observer ? Vue2.of(undefined, observer) : new Vue3(sample.value);
  // A composable may hand out nothing but computeds, whose private refs the barrier has to know.
  if (!observer) coverRefClass(sample);
  copiesOfVue.set(ref, reactivity);
  return reactivity;
}

const isReactive = (value: unknown): boolean =>
  isObject(value) && (toRaw(value) !== value || hasRefFlag(value) || observerOf(value) !== undefined);

/** A composable may group its refs in plain objects and lists. Any other value is a constant, or not the composable's own. */
function isState(member: unknown, depth = MAX_GROUPING): boolean {
  if (isReactive(member)) return true;
  if (depth === 0 || !isObject(member) || !isPlain(member)) return false;
  return Object.keys(member).some((key) => isState(ownValue(member, key), depth - 1));
}

/** The members of a reactive object or a composable's result. No getter of the app's runs. */
function membersOf(given: object, vue: Reactivity): [string, unknown][] {
  const raw = toRaw(given);
  const read = (key: string): unknown =>
    vue instanceof Vue2 && vue.vueGetter(raw, key) ? vue.untracked(() => Reflect.get(raw, key)) : ownValue(raw, key);
  return Array.isArray(raw) && isReactive(given) ? [] : Object.keys(raw).map((key) => [key, read(key)]);
}

/** It gives `undefined` for a value with nothing reactive in it. A lone ref goes by the state's `name`. */
export function takeApart(given: object, call: TrackCall, vue: Reactivity): Parts | undefined {
  const isWhole = isReactive(given) && !isRef(given);
  const parts: Parts = { given, root: isWhole ? given : {}, getters: new Map(), computeds: {}, actions: new Map() };
  for (const [key, member] of isRef(given) ? [[call.name, given] as const] : membersOf(given, vue)) {
    const getter = isRef(member) && (functionOf(toRaw(member)) ?? getterOfRef(toRaw(member)));
    // In a reactive object, a function of another name is data, which the app may compare with the original.
    const isAction = typeof member === 'function' && (!isWhole || ownValue(member, 'name') === key);
    if (isAction) parts.actions.set(key, actionOf(member as StoreFunction));
    else if (getter) {
      parts.getters.set(key, getter);
      defineValue(parts.computeds, key, member);
    } else if (isWhole || !isState(member)) continue;
    // On Vue 2, what `toRef` and `customRef` make can be followed only through a reactive property that holds it.
    else if (vue.vue === 2 && vue.classify(member as object)?.kind === 'opaque') {
      defineReactive(observerOf(vue.untracked(() => call.ref({}).value)) as Observer, parts.root, key, member);
    } else defineValue(parts.root, key, member);
  }
  return isWhole || Object.keys(parts.root).length + parts.getters.size > 0 ? parts : undefined;
}

/** From now on, the app gets the wrappers when it reads its functions. Call it before the state is first read. */
export function installActions({ given, actions }: Parts, vue: Reactivity): void {
  for (const [key, { wrapper }] of actions) vue.setSilently(given, key, wrapper);
}
