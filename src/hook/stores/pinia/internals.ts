// The fields of Pinia that the hook relies on, private ones included.
import { isObject, ownValue } from '../../natives';
import type { EffectScope } from '../../reactivity/computeds';

/** What `$onAction` tells its callback. */
export interface ActionCall {
  name: string;
  args: unknown[];
  after(callback: (result: unknown) => void): void;
  onError(callback: (error: unknown) => void): void;
}

export type ActionDefinitions = Record<string, unknown>;

export interface PiniaStore {
  [key: string]: unknown;
  $id: string;
  $state: object;
  $onAction(callback: (call: ActionCall) => void, detached: boolean): void;
  /** Only in a development build: the actions as the app wrote them, as of the last hot update. */
  _hmrPayload?: { actions?: ActionDefinitions };
}

export interface Pinia {
  /** A ref that holds the state of each store under the store's id. */
  state: { value: object };
  /** The stores, by id. */
  _s: Map<string, PiniaStore>;
  /** The app that installed this Pinia last. */
  _a?: unknown;
  /** The scope that holds the effects of all stores. */
  _e: EffectScope;
  /** The plugins. */
  _p: ((context: { store: PiniaStore; options: { actions?: ActionDefinitions } }) => void)[];
}

export function isPinia(value: object): value is Pinia {
  const state = ownValue(value, 'state');
  const hasLists = ownValue(value, '_s') instanceof Map && Array.isArray(ownValue(value, '_p'));
  return hasLists && isObject(state) && 'value' in state;
}

/** Any key can occur in data, but data cannot have an accessor that is hidden from `Object.keys`, as `$state` is. */
export function isPiniaStore(raw: object): boolean {
  if (!('$onAction' in raw)) return false;
  const state = Reflect.getOwnPropertyDescriptor(raw, '$state');
  return state?.get !== undefined && !state.enumerable;
}
