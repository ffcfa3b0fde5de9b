import type { Change } from '../../model/graph/change';
import type { Library } from '../../model/libraries';
import type { CallKind } from '../../protocol/experiment-commands';
import type { Module } from '../history/modules';
import type { Reactivity } from '../reactivity/reactivity';
import type { Inspector } from './inspector';

export type StoreFunction = (...args: unknown[]) => unknown;

/** All that the rest of the hook knows of one store. Each library implements this in `stores/<library>/adapter.ts`. */
export interface Adapter extends Inspector {
  readonly library: Library;
  /** The library's own object, which the user can store as a global variable. */
  readonly instance: object;
  readonly reactivity: Reactivity;
  /** A ref that holds the state, or a `StateHolder`. */
  readonly holder: object;
  /** The library itself reports writes that break its rules. */
  readonly strict: boolean;
  /** A module keeps hold of the refs in its state, so a jump must leave those refs in their slots. */
  readonly bindsState: boolean;

  /** Whether a top-level key is not part of the state, or not yet. */
  hides?(key: string): boolean;
  /** The parts of the state that the app can add and remove. Parents come before their children. */
  modules(): Module[];
  /** The mutations or actions that the dispatcher offers, by the label of their entries. */
  callables(kind: CallKind): Map<string, StoreFunction>;
  /** How to show a write that is being made now and belongs to no entry. */
  directWrite(): { label: string; mistake: boolean };
  /** Whether a sync watcher of this value is the library's own check for forbidden writes, and so no effect of the app's. */
  isStrictCheck?(watched: unknown): boolean;
  /** Called after each batch of changes has been recorded. */
  flushed?(changes: readonly Change[]): void;
  /** Runs the writes of a jump or an edit in the way that the library allows writes. */
  transact(run: () => void): void;
  /** Registers a removed module again for a jump, and leaves the state alone. */
  revive?(module: Module): void;
  /** Removes a module for a jump, and leaves the state alone. */
  retire?(module: Module): void;
  /** Called after the last write of a jump, while sync watchers are still held back. */
  restored?(): void;
  /** Called when a jump is over and sync watchers have run. */
  resumed?(): void;
  /** Called on the return to the present, if the app has committed while it was in the past. */
  returned?(): void;
}
