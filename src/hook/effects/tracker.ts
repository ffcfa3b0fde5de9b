import { afterRun, microtask } from '../natives';
import type { DepGraph, EffectListener, EffectSource, Subject } from '../reactivity/effects/effect-source';
import { canSpy } from '../reactivity/spy';
import { Vue2Effects } from '../reactivity/effects/vue2-effects';
import { hasLinkedDeps, Vue3Effects, Vue3Graph } from '../reactivity/effects/vue3-effects';
import type { Reactivity } from '../reactivity/reactivity';
import { Vue2 } from '../reactivity/vue2';
import type { RecordedStore } from '../recording/recorded-store';
import { Run, type Reason } from './reasons';
import { StoreWrites } from './store-writes';
import { Tick } from './tick';

const NO_REASONS: readonly Reason[] = [];

/**
 * Finds out which renders and watchers each entry leads to. A write makes the subscribers of its deps due. When one of
 * them runs, it is timed, and whatever it notifies outside the state is due because of it.
 */
class EffectTracker implements EffectListener {
  /** Replaced and never changed, because a store may come or go in the middle of a loop over them. */
  private stores: readonly StoreWrites[] = [];
  /** `undefined` for a Vue that cannot be followed. */
  private readonly sources = new WeakMap<Reactivity, EffectSource | undefined>();
  private vue3Graph: Vue3Graph | undefined;
  private tick: Tick | undefined;
  /** How many synchronous runs with writes are still waiting for Vue to flush its queue. */
  private unflushed = 0;
  private isRunCounted = false;
  private running: Run | undefined;
  private lastRun = 0;

  get isOn(): boolean {
    return this.stores.length > 0;
  }

  get isRendering(): boolean {
    return this.running?.subject.kind === 'render';
  }

  isFollowing(store: RecordedStore): boolean {
    return this.stores.some((each) => each.store === store);
  }

  /** It does nothing on a Vue that cannot be followed. */
  follow(store: RecordedStore): void {
    const source = this.isFollowing(store) ? undefined : this.sourceFor(store.shadow.reactivity);
    if (!source) return;
    const writes = new StoreWrites(store, source, () => (this.isRendering ? undefined : this.running));
    store.recorder.observers.add(writes);
    this.stores = [...this.stores, writes];
  }

  unfollow(store: RecordedStore): void {
    for (const writes of this.stores) if (writes.store === store) store.recorder.observers.delete(writes);
    this.stores = this.stores.filter((writes) => writes.store !== store);
  }

  notified(dep: object, graph: DepGraph): void {
    try {
      if (!this.noteStateWrite(dep, graph)) this.noteOtherWrite(dep, graph);
    } catch (error) {
      this.fail(error);
    }
  }

  forced(effect: object): void {
    const { running, tick } = this;
    if (running?.reasons.length) this.guard(() => tick?.makeDue(effect, running.asReason));
  }

  isDue(effect: object): boolean {
    return this.tick?.isDue(effect) ?? false;
  }

  begin(effect: object, subject: Subject): void {
    const { running: outer, tick } = this;
    let reasons = tick?.takeReasons(effect) ?? NO_REASONS;
    if (outer && subject.kind === 'render' && this.isRendering) {
      reasons = reasons.length === 0 ? outer.asReason.alone : [...reasons, outer.asReason];
    }
    const run = (this.running = new Run(++this.lastRun, subject, reasons, outer));
    tick?.began(run);
    run.start();
  }

  end(hasRun: boolean, watched?: unknown): void {
    const run = this.running as Run;
    run.stop();
    run.hasRun = hasRun && !(run.subject.isSync && this.isStrictCheck(watched));
    this.running = run.outer;
    this.tick?.ended();
  }

  guard<T>(look: () => T): T | undefined {
    try {
      return look();
    } catch (error) {
      this.fail(error);
      return undefined;
    }
  }

  private fail(error: unknown): void {
    for (const { store } of this.stores) store.fail(error);
  }

  private sourceFor(reactivity: Reactivity): EffectSource | undefined {
    if (!this.sources.has(reactivity)) this.sources.set(reactivity, this.makeSource(reactivity));
    return this.sources.get(reactivity);
  }

  private makeSource(reactivity: Reactivity): EffectSource | undefined {
    if (!reactivity.fits || !canSpy()) return undefined;
    if (reactivity instanceof Vue2) return new Vue2Effects(reactivity, this);
    return hasLinkedDeps(reactivity)
      ? new Vue3Effects(reactivity, (this.vue3Graph ??= new Vue3Graph(this)))
      : undefined;
  }

  private isStrictCheck(watched: unknown): boolean {
    const isCheckOf = ({ store }: StoreWrites): boolean =>
      !store.isAsleep && store.adapter.isStrictCheck?.(watched) === true;
    return this.guard(() => this.stores.some(isCheckOf)) ?? false;
  }

  /** It gives false if the dep is in no store's state. */
  private noteStateWrite(dep: object, graph: DepGraph): boolean {
    let isInState = false;
    for (const store of this.stores) {
      const write = store.writeBehind(dep);
      if (write) this.awaitFlush().noteWrite(write.group, write.place, dep, graph);
      isInState ||= write !== undefined;
    }
    return isInState;
  }

  /** A prop or a component's own ref belongs to the open entry, or else to the running effect. */
  private noteOtherWrite(dep: object, graph: DepGraph): void {
    for (const store of this.stores) {
      const group = store.openGroup();
      if (group) return this.awaitFlush().noteWrite(group, undefined, dep, graph);
    }
    if (this.running?.reasons.length) this.tick?.spread(this.running.asReason, dep, graph);
  }

  /** Vue flushes in a microtask that it queues during this run, so a microtask queued after this run comes later. */
  private awaitFlush(): Tick {
    if (!this.isRunCounted) {
      this.isRunCounted = true;
      this.unflushed++;
      afterRun(this.endRun);
    }
    return (this.tick ??= new Tick());
  }

  private readonly endRun = (): void => {
    this.isRunCounted = false;
    microtask(this.endFlush);
  };

  /** A watcher that has written has started a further run, which the tick waits for. */
  private readonly endFlush = (): void => {
    if (--this.unflushed > 0) return;
    const { tick } = this;
    this.tick = undefined;
    this.guard(() => tick?.settle());
  };
}

/** There is one for the page, because it wraps methods that all of a Vue's apps share. */
export const effectTracker = new EffectTracker();
