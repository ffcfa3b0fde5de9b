import type { ShadowNode } from '../nodes/node';
import type { HookEntry } from './history';

/** Follows the recording of one store. Each method is called inside a call of the app's. */
export interface RecorderObserver {
  opened?(entry: HookEntry): void;
  /** The entry has all its changes, and is the last in the log. */
  closed?(entry: HookEntry): void;
  /** Vue 3 is about to write, or Vue 2 has just written, to an object in the state. An array's first `from` items stay. */
  written?(node: ShadowNode, key: unknown, from: number): void;
  /** A jump has given the app the state of another entry. */
  jumped?(): void;
  /** An action that was pending has its outcome now. A client may have been sent the entry already. */
  settled?(entry: HookEntry): void;
}

/** The observers of one store. */
export class Observers {
  private readonly all = new Set<RecorderObserver>();

  /** `guard` keeps an observer's error from the app, where the caller does not. */
  constructor(private readonly guard: (run: () => void) => void) {}

  get size(): number {
    return this.all.size;
  }

  add(observer: RecorderObserver): void {
    this.all.add(observer);
  }

  delete(observer: RecorderObserver): void {
    this.all.delete(observer);
  }

  opened(entry: HookEntry): void {
    for (const observer of this.all) observer.opened?.(entry);
  }

  closed(entry: HookEntry): void {
    for (const observer of this.all) if (observer.closed) this.guard(() => observer.closed?.(entry));
  }

  written(node: ShadowNode, key: unknown, from: number): void {
    for (const observer of this.all) observer.written?.(node, key, from);
  }

  jumped(): void {
    for (const observer of this.all) observer.jumped?.();
  }

  settled(entry: HookEntry): void {
    for (const observer of this.all) observer.settled?.(entry);
  }
}
