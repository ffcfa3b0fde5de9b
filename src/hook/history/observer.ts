import type { ShadowNode } from '../nodes/node';
import type { HookEntry } from './history';

/** Follows the recording of one store. Each method is called inside a call of the app's. */
export interface RecorderObserver {
  opened?(entry: HookEntry): void;
  /** The entry has all its changes, and is the last in the log. */
  closed?(entry: HookEntry): void;
  /** Vue 3 is about to write, or Vue 2 has just written, to an object in the state. An array's first `from` items stay. */
  written?(node: ShadowNode, key: unknown, from: number): void;
  /** The writes so far have gone to this entry. Without one, they changed nothing and were made outside any entry. */
  recorded?(entry: HookEntry | undefined): void;
  /** A custom ref in the state is about to notify its watchers. */
  refTriggered?(node: ShadowNode): void;
  /** The app has read a custom ref that was triggered outside any entry. If the value was new, this entry has it. */
  refRead?(node: ShadowNode, entry: HookEntry | undefined): void;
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

  recorded(entry: HookEntry | undefined): void {
    for (const observer of this.all) observer.recorded?.(entry);
  }

  refTriggered(node: ShadowNode): void {
    for (const observer of this.all) observer.refTriggered?.(node);
  }

  refRead(node: ShadowNode, entry: HookEntry | undefined): void {
    for (const observer of this.all) observer.refRead?.(node, entry);
  }

  jumped(): void {
    for (const observer of this.all) observer.jumped?.();
  }

  settled(entry: HookEntry): void {
    for (const observer of this.all) observer.settled?.(entry);
  }
}
