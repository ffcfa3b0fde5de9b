import { isObject, ownValue } from '../../natives';

export type Call = (...args: unknown[]) => unknown;

export interface ActionCall {
  name: string;
  args: unknown[];
  after(callback: (result: unknown) => void): void;
  onError(callback: (error: unknown) => void): void;
}

export interface PiniaStore {
  [key: string]: unknown;
  $id: string;
  $onAction(callback: (call: ActionCall) => void, detached: boolean): void;
}

/** What the hook uses of a Pinia instance, private fields included. */
export interface Pinia {
  /** `_value` is Vue 3's. */
  state: { value: object; _value?: object };
  _s: Map<string, PiniaStore>;
  /** The app that has installed it last. */
  _a?: unknown;
  _p: ((context: { store: PiniaStore; options: { actions?: Record<string, unknown> } }) => void)[];
}

export function isPinia(value: unknown): value is Pinia {
  if (!isObject(value)) return false;
  const state = ownValue(value, 'state');
  const hasLists = ownValue(value, '_s') instanceof Map && Array.isArray(ownValue(value, '_p'));
  return hasLists && isObject(state) && 'value' in state;
}
