import type { ShadowNode } from '../nodes/node';
import type { HookEntry } from './history';

/** Each is called inside the app's own call, and may not throw. */
export interface RecorderObserver {
  opened?(entry: HookEntry): void;
  /** The entry has all its changes, and is the last in the log. */
  closed?(entry: HookEntry): void;
  /** Vue 3 is about to write, or Vue 2 has just written, to an object in the state. An array's first `from` items stay. */
  written?(node: ShadowNode, key: unknown, from: number): void;
  /** The app has the state of another entry now. */
  jumped?(): void;
  /** The outcome of an entry that may have been sent already. */
  settled?(entry: HookEntry): void;
}
