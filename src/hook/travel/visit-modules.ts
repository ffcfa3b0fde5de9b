import { listModules, type LiveModule } from '../history/modules';
import type { RecordedStore } from '../recording/recorded-store';
import { writeUnrecorded } from './restore';

/** Registers the modules that a visited entry had and the app has since removed or replaced, for the time of the visit. */
export class VisitModules {
  /** The keys of the modules that are registered for this visit only. */
  private readonly revived = new Set<string>();
  /** The app's own modules, by key, that a replay has swapped for an earlier module at the same path. */
  private readonly displaced = new Map<string, LiveModule>();

  constructor(private readonly store: RecordedStore) {}

  isRevived({ key }: LiveModule): boolean {
    return this.revived.has(key);
  }

  /** The module at this path is the app's own from now on. */
  disown(path: readonly string[]): void {
    this.revived.delete(JSON.stringify(path));
    this.displaced.delete(JSON.stringify(path));
  }

  /** The visit is over, and the modules stay as they are. */
  forget(): void {
    this.revived.clear();
    this.displaced.clear();
  }

  /** Registers each of these modules in place of a live one that has its path and another source. */
  swapIn(wanted: readonly LiveModule[]): void {
    const { adapter, history, shadow } = this.store;
    for (const module of adapter.revive ? wanted : []) {
      const live = history.modules.find(({ key }) => key === module.key);
      if (!live || live.source === module.source) continue;
      if (!this.displaced.has(live.key) && !this.isRevived(live)) this.displaced.set(live.key, live);
      const children = history.modules.filter(({ key }) => key.startsWith(`${live.key.slice(0, -1)},`));
      writeUnrecorded(this.store, () => {
        adapter.retire?.(live);
        for (const next of [module, ...children]) adapter.revive?.(next);
      });
      history.setModules(listModules(adapter.modules(), [...history.modules, ...wanted], shadow.root));
    }
  }

  /** Gives the app back the modules that `swapIn` has displaced. */
  swapBack(): void {
    this.swapIn([...this.displaced.values()]);
    this.displaced.clear();
  }

  /** Registers the `wanted` modules that are not among those live `before`, and removes revived ones that are not wanted. */
  arrange(wanted: readonly LiveModule[], before: LiveModule[]): void {
    const { adapter, history, shadow } = this.store;
    const { revived } = this;
    const list = (): LiveModule[] => listModules(adapter.modules(), [...wanted, ...before], shadow.root);
    const had = new Set(before.map(({ key }) => key));
    const missing = adapter.revive ? wanted.filter(({ key }) => !had.has(key)) : [];
    for (const module of missing) adapter.revive?.(module);
    let live = missing.length > 0 ? list() : before;
    for (const { key } of live) if (!had.has(key)) revived.add(key);
    const spare = live.filter(({ key }) => revived.has(key) && !wanted.some((module) => module.key === key));
    for (const module of spare.reverse()) {
      adapter.retire?.(module);
      revived.delete(module.key);
    }
    if (spare.length > 0) live = list();
    history.setModules(live);
  }
}
