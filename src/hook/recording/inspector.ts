import type { GetterInfo, HandlerName } from '../../protocol/inspect-commands';
import type { Component, Vm } from '../reactivity/components';

export interface Getter extends Pick<GetterInfo, 'owner'> {
  /**
   * Runs the getter's own function. Reading the getter through the store would fill Vue's cache, and after a throw
   * Vue 3 would then hand the app an old value in place of the error.
   */
  run(): unknown;
}

/** A property of a component that is read from the store. */
export interface Binding {
  vm: Vm;
  name: string;
  /** The chains of properties that were read from the store to get the value. */
  reads: string[][];
  /** The value as the component sees it, which is the cached one. */
  read(): unknown;
}

/**
 * The questions that only a client asks of a store library. An adapter may answer them itself. A library with long
 * answers exports `inspect` from an `inspector.ts` beside its adapter, which keeps them out of `hook.js`.
 */
export interface Inspector {
  /** Every getter by its full name. Listing the getters must not run them. */
  getters?(): Map<string, Getter>;
  /** The app's own functions that handle a mutation or an action. */
  handlers?(name: HandlerName): unknown[];
  bindings?(components: Component[]): Binding[];
  /** The live store with this id, for a library whose instance holds several stores. */
  storeWithId?(id: string): object | undefined;
}
