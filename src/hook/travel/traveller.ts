import { invert, type Change } from '../../model/graph/change';
import type { History, HookEntry } from '../history/history';
import { listModules, type LiveModule } from '../history/modules';
import type { Recorder } from '../history/recorder';
import { afterMicrotasks, NativePromise, now } from '../natives';
import { writesFor } from '../reactivity/writes';
import type { ShadowNode } from '../nodes/node';
import type { Shadow } from '../shadow/shadow';
import type { Adapter } from '../recording/adapter';
import { mergeDuplicateNodes } from './duplicate-nodes';
import { keepAlive } from './keep-alive';
import { modulesChangedBy, placeState, removeState } from './module-changes';
import { giveBack, restore, type Borrowed } from './restore';

/** Enough turns of the microtask queue for watchers, and watchers of their writes, to have run. */
export const REACTION_HOPS = 20;

function undo(changes: readonly Change[], into: Change[]): Change[] {
  for (let index = changes.length - 1; index >= 0; index--) {
    into.push(Object.assign(invert(changes[index]), { unnoticed: changes[index].unnoticed }));
  }
  return into;
}

/** Moves the running app through its history. Record the writes so far before each call. */
export class Traveller {
  /** Modules that did not exist at the entry where the app is. */
  keptAlive: string[] = [];
  /** The keys of modules that are registered for this visit only. */
  private readonly revived = new Set<string>();
  /** The app's own modules, by key, that a replay has swapped for an earlier module at the same path. */
  private readonly displaced = new Map<string, LiveModule>();
  private readonly borrowed: Borrowed = new Map();
  /** The app is back at the present, and what its watchers make of that is still to be undone. */
  private returning: { last: HookEntry } | undefined;

  constructor(
    private readonly store: { readonly adapter: Adapter },
    private readonly shadow: Shadow,
    private readonly history: History,
    private readonly recorder: Recorder,
  ) {}

  private get adapter(): Adapter {
    return this.store.adapter;
  }

  get present(): number {
    return this.history.visit?.present ?? this.history.position;
  }

  get at(): number {
    return this.history.visit?.at ?? this.history.position;
  }

  /** A return to the present gives a promise of its end. */
  jump(target: number): Promise<void> | undefined {
    const { history, present } = this;
    this.finishReturn();
    if (!history.get(target)) throw new Error(`Entry #${target} is no longer in the history.`);
    if (!history.visit && target === present) return undefined;
    history.visit ??= { at: target, present, leftBehind: 0, hasCommitted: false };
    history.visit.at = target;
    const returning = target === present ? { last: history.last } : undefined;
    this.moveTo(target);
    if (!returning) return undefined;
    this.returning = returning;
    return new NativePromise((resolve) =>
      afterMicrotasks(REACTION_HOPS, () => {
        if (this.returning === returning) this.recorder.guard(() => this.finishReturn());
        resolve();
      }),
    );
  }

  step(direction: 1 | -1): Promise<void> | undefined {
    this.finishReturn();
    const target = this.history.log.step(this.at, direction, this.present);
    return target === undefined ? undefined : this.jump(target);
  }

  continueFromHere(): void {
    this.finishReturn();
    const { history, at } = this;
    if (!history.visit) return;
    const { hasCommitted } = history.visit;
    history.visit = undefined;
    history.logTravel([], `Continued from #${at}`);
    this.keptAlive = [];
    this.endVisit(hasCommitted);
  }

  /** Takes back changes that the shadow has, and the log has not. */
  revert(changes: Change[]): void {
    const inverse = undo(changes, []);
    const entered = this.shadow.move(inverse);
    this.write(() => restore(this.shadow, inverse, entered));
  }

  /** The app has registered or removed this module itself. */
  disown(path: readonly string[]): void {
    this.revived.delete(JSON.stringify(path));
    this.displaced.delete(JSON.stringify(path));
  }

  /** For a replay from this entry: where the app has since put another module at a path, the earlier one handles it. */
  useHandlersAt(number: number): void {
    this.swapModules(this.history.get(number)?.modules ?? []);
  }

  /**
   * Registers or unregisters again, as a new entry, the modules that a recorded entry did. A module that the app has
   * at present is never removed, since components read it.
   */
  redoModules(number: number): void {
    const { history, shadow, adapter } = this;
    const original = history.get(number) as HookEntry;
    const { after, added, removed } = modulesChangedBy(history, number);
    if (history.isOffLogEnd) history.logTravel();
    const [changes, entered]: [Change[], ShadowNode[]] = [[], []];
    const move = (more: Change[]): Change[] => {
      entered.push(...shadow.move(more));
      changes.push(...more);
      return more;
    };
    for (const module of removed) if (this.revived.has(module.key)) move(removeState(shadow.root, module));
    // With `preserveState`, the entry has no changes and the module takes the state that is there.
    for (const module of original.changes.length > 0 ? added : []) {
      const from = entered.length;
      const moved = move(placeState(shadow.root, module));
      move(mergeDuplicateNodes(shadow.members.table, moved, entered.slice(from)));
    }
    const entry = history.append('module', original.label, now(), changes);
    entry.note = original.note;
    history.extend(entry, changes);
    this.write(() => {
      restore(shadow, changes, entered, this.borrowed);
      this.arrangeModules(after, listModules(adapter.modules(), [...history.modules, ...added], shadow.root));
    });
    this.swapModules(added);
    history.last.modules = history.modules;
    this.keptAlive = this.keptAlive.filter((name) => !added.some(({ path }) => path.join('/') === name));
  }

  /** Registers each of these modules in place of a live one that has its path and another source. */
  private swapModules(wanted: readonly LiveModule[]): void {
    const { adapter, history, displaced } = this;
    for (const module of adapter.revive ? wanted : []) {
      const live = history.modules.find(({ key }) => key === module.key);
      if (!live || live.source === module.source) continue;
      if (!displaced.has(live.key) && !this.revived.has(live.key)) displaced.set(live.key, live);
      const children = history.modules.filter(({ key }) => key.startsWith(`${live.key.slice(0, -1)},`));
      this.write(() => {
        adapter.retire?.(live);
        for (const next of [module, ...children]) adapter.revive?.(next);
      });
      history.modules = listModules(adapter.modules(), [...history.modules, ...wanted], this.shadow.root);
    }
  }

  private finishReturn(): void {
    const { history, returning, recorder } = this;
    if (!returning || !history.visit) return;
    this.returning = undefined;
    if (recorder.mode === 'on') recorder.flush(true);
    if (history.last !== returning.last) this.moveTo(history.visit.present, true);
    const { hasCommitted } = history.visit;
    history.visit = undefined;
    this.endVisit(hasCommitted);
  }

  private endVisit(hasCommitted: boolean): void {
    this.revived.clear();
    this.displaced.clear();
    if (this.borrowed.size > 0) this.write(() => giveBack(this.shadow, this.borrowed));
    if (hasCommitted) this.adapter.returned?.();
    this.history.enforceLimits();
  }

  /** With `isLast`, what the app writes in reaction is an ordinary part of its history. */
  private moveTo(target: number, isLast = false): void {
    const { history, shadow, adapter } = this;
    const wanted = (history.get(target) as HookEntry).modules;
    const [changes, entered]: [Change[], ShadowNode[]] = [[], []];
    const move = (more: Change[]): Change[] => {
      for (const change of more) history.keepContentAtEnd(change.node);
      for (const node of shadow.move(more)) entered.push(node);
      for (const change of more) changes.push(change);
      return more;
    };
    this.swapModules([...this.displaced.values()]);
    this.displaced.clear();
    const live = listModules(adapter.modules(), history.modules, shadow.root);
    move(this.route(target));

    const known = new Set(wanted);
    const keys = new Set(wanted.map(({ key }) => key));
    const later = live.filter((module) => !known.has(module) && !this.revived.has(module.key));
    history.overlay = later.flatMap((module) => {
      const from = entered.length;
      const moved = move(keepAlive(shadow.root, module, adapter.bindsState));
      return [...moved, ...move(mergeDuplicateNodes(shadow.members.table, moved, entered.slice(from)))];
    });
    this.keptAlive = later.filter(({ key }) => !keys.has(key)).map(({ path }) => path.join('/'));
    history.moved(target);

    const { visit } = history;
    if (isLast) history.visit = undefined;
    this.write(() => {
      restore(shadow, changes, entered, this.borrowed);
      this.arrangeModules(wanted, live);
      adapter.restored?.();
    });
    history.visit = visit;
    for (const observer of this.recorder.observers) observer.jumped?.();
  }

  private route(target: number): Change[] {
    const { history } = this;
    const changes = undo(history.overlay, []);
    for (let number = history.position; number > target; number--) undo(history.get(number)?.changes ?? [], changes);
    for (let number = history.position + 1; number <= target; number++) {
      for (const change of history.get(number)?.changes ?? []) changes.push(change);
    }
    return changes;
  }

  private arrangeModules(wanted: readonly LiveModule[], before: LiveModule[]): void {
    const { adapter, revived } = this;
    const list = (): LiveModule[] => listModules(adapter.modules(), [...wanted, ...before], this.shadow.root);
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
    this.history.modules = live;
  }

  /** The barrier marks these writes like any others, and then finds the shadow has them already. */
  private write(run: () => void): void {
    const { adapter, recorder } = this;
    const { mode } = recorder;
    adapter.transact(() =>
      writesFor(adapter.reactivity).batch(() => {
        recorder.mode = 'restoring';
        try {
          run();
        } finally {
          if (recorder.mode === 'restoring') recorder.mode = mode;
        }
      }),
    );
    adapter.resumed?.();
    if (recorder.mode === 'on') recorder.flush(false);
  }
}
