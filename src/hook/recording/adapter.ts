import type { Change } from '../../model/graph/change';
import type { Library } from '../../model/recording';
import type { CallKind } from '../../protocol/experiment-commands';
import type { Module } from '../history/modules';
import type { Reactivity } from '../reactivity/reactivity';

/** All that the rest of the hook knows of a store library. A new library is one more of these. */
export interface Adapter {
  readonly library: Library;
  /** The library's own object: the Vuex store, or the Pinia instance. */
  readonly instance: object;
  readonly reactivity: Reactivity;
  /** A ref that holds the state, or a `StateHolder`. */
  readonly holder: object;
  readonly strict: boolean;
  /** A module keeps hold of the refs in its state, so a jump must leave them in their slots. */
  readonly bindsState: boolean;

  /** Top-level keys that are not part of the state, or not yet. */
  hides?(key: string): boolean;
  /** Parents come before their children. */
  modules(): Module[];
  /** What the user can run, by type. */
  callables(kind: CallKind): Map<string, (...args: unknown[]) => unknown>;
  /** How to show a write that belongs to no entry, made at this moment. */
  directWrite(): { label: string; mistake: boolean };
  /** The shadow has just taken these changes. */
  flushed?(changes: readonly Change[]): void;
  /** Runs the hook's own writes as the library allows writes. */
  transact(run: () => void): void;
  /** Registers a removed module again, or removes one, and leaves the state alone. */
  revive?(module: Module): void;
  retire?(module: Module): void;
  /** The last writes of a jump have been made. */
  restored?(): void;
  /** Sync watchers may act again. */
  resumed?(): void;
  /** A visit in which the app committed is over. */
  returned?(): void;
}
