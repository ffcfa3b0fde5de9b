import type { BreakCondition } from '../../protocol/inspect-commands';
import type { RecorderObserver } from '../history/observer';
import { observeCondition, pauseInDebugger } from '../inspect/breakpoints';
import { Outline } from '../inspect/outline';
import { Readings } from '../inspect/readings';
import { observeGetters, type Watch } from '../inspect/watches';
import { NativePromise } from '../natives';
import type { Vm } from '../reactivity/components';
import type { WatchedStore } from '../travel/watched-store';

/** One client's getter watches, breakpoints and readings on one store. */
export class Inspection {
  readonly readings: Readings;
  readonly outline = new Outline();
  /** By id, the function that removes the breakpoint. */
  private readonly breakpoints = new Map<number, () => void>();
  private watcher: RecorderObserver | undefined;
  private components: WeakRef<Vm>[] = [];

  constructor(private readonly store: WatchedStore) {
    this.readings = new Readings(store);
  }

  /** Replaces the getters that are evaluated after each entry. */
  watch(watches: Watch[]): void {
    const { observers } = this.store.recorder;
    if (this.watcher) observers.delete(this.watcher);
    this.watcher = watches.length > 0 ? observeGetters(this.store, watches) : undefined;
    if (this.watcher) observers.add(this.watcher);
  }

  /** Resolves when the breakpoint is hit or removed. */
  setBreakpoint(id: number, label: string, condition: BreakCondition): Promise<void> {
    const { observers } = this.store.recorder;
    this.removeBreakpoint(id);
    return new NativePromise((resolve) => {
      const observer = observeCondition(this.store, condition, () => {
        this.removeBreakpoint(id);
        pauseInDebugger(label);
      });
      observers.add(observer);
      this.breakpoints.set(id, () => {
        observers.delete(observer);
        resolve();
      });
    });
  }

  removeBreakpoint(id: number): void {
    this.breakpoints.get(id)?.();
    this.breakpoints.delete(id);
  }

  /** The client names a component by its index in the last report of bindings. */
  rememberComponents(components: Vm[]): void {
    this.components = components.map((vm) => new WeakRef(vm));
  }

  component(index: number): Vm | undefined {
    return this.components[index]?.deref();
  }

  /** Leaves nothing that runs the app's getters or pauses the app. */
  end(): void {
    for (const id of this.breakpoints.keys()) this.removeBreakpoint(id);
    this.watch([]);
    this.outline.show();
  }
}
