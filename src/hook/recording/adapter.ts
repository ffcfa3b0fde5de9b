import type { Change } from '../../model/graph/change';
import type { Library } from '../../model/libraries';
import type { CallKind } from '../../protocol/experiment-commands';
import type { Module } from '../history/modules';
import type { Explanation } from '../history/open-entry';
import type { Reactivity } from '../reactivity/reactivity';
import type { Inspector } from './inspector';

export type StoreFunction = (...args: unknown[]) => unknown;

/** All that the rest of the hook knows of one store. Each library implements this in `stores/<library>/adapter.ts`. */
export interface Adapter extends Inspector {
  readonly library: Library;
  /** The name that the app has given to the state. */
  readonly name?: string;
  /** The library's own object, which the user can store as a global variable. */
  readonly instance: object;
  readonly reactivity: Reactivity;
  /** A ref that holds the state, or a `StateHolder`. */
  readonly holder: object;
  /** The library itself reports writes that break its rules. */
  readonly strict: boolean;
  /** A module keeps hold of the refs in its state, so a jump must leave those refs in their slots. */
  readonly bindsState: boolean;
  /** Once the state has ended, a write to its objects does not start the recording again. */
  readonly endsForGood?: boolean;

  /** Whether a top-level key is not part of the state, or not yet. */
  hides?(key: string): boolean;
  /** Whether the adapter has made this object to present the app's refs. An edit cannot change what such an object holds. */
  isView?(raw: object): boolean;
  /** The parts of the state that the app can add and remove. Parents come before their children. */
  modules(): Module[];
  /** The mutations or actions that the dispatcher offers, by the label of their entries. */
  callables(kind: CallKind): Map<string, StoreFunction>;
  /** How to show a write that is being made now and belongs to no entry. Without this, such a write is allowed. */
  directWrite?(): { label: string; mistake: boolean };
  /** Says what writes outside any entry were, if the library has made them itself, as when a request is answered. */
  explain?(changes: readonly Change[]): Explanation | undefined;
  /** Whether a sync watcher of this value is the library's own check for forbidden writes, and so no effect of the app's. */
  isStrictCheck?(watched: unknown): boolean;
  /** Called after each batch of changes has been recorded. */
  flushed?(changes: readonly Change[]): void;
  /** Runs the writes of a jump or an edit in the way that the library allows writes. */
  transact(run: () => void): void;
  /**
   * Called after the last write of an edit, for a library that takes its data to be immutable. `renew` gives a value in
   * which each edited object, and each object that leads to one, is replaced by a copy.
   */
  edited?(renew: <T>(value: T) => T): void;
  /** Registers a removed module again for a jump, and leaves the state alone. */
  revive?(module: Module): void;
  /** Removes a module for a jump, and leaves the state alone. */
  retire?(module: Module): void;
  /** Called after the last write of a jump, while sync watchers are still held back. */
  restored?(): void;
  /**
   * Called when a visit is over, or a lock that has refused something. `isContinued`: the state of the past has become the
   * present, which the store's subscribers have not been told of.
   */
  released?(isContinued: boolean): void;
}
