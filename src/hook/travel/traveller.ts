import { invert, type Change } from '../../model/graph/change';
import type { History, HookEntry } from '../history/history';
import { listModules } from '../history/modules';
import { afterMicrotasks, NativePromise, now } from '../natives';
import type { RecordedStore } from '../recording/recorded-store';
import { keepAlive } from './keep-alive';
import { modulesChangedBy, placeState, removeState } from './module-changes';
import { endVisitsThatChanged } from './neighbours';
import { restore, restoreOutsideState, writeUnrecorded, type ContentsOutsideState } from './restore';
import { ShadowMove } from './shadow-move';
import { VisitModules } from './visit-modules';

/** Enough turns of the microtask queue for watchers, and watchers of their writes, to have run. */
export const REACTION_HOPS = 20;

/** Moves something else of the app's along, once a jump has restored the state. A return waits for its promise. */
export type Companion = (isReturn: boolean) => Promise<void> | undefined;

function pushInverse(changes: readonly Change[], into: Change[]): Change[] {
  for (let index = changes.length - 1; index >= 0; index--) {
    into.push(Object.assign(invert(changes[index]), { unnoticed: changes[index].unnoticed }));
  }
  return into;
}

/**
 * Moves the running app through its history: first the shadow along the log, and then the live objects to match.
 * The writes so far have to be recorded before each call.
 */
export class Traveller {
  private readonly history: History;
  private readonly modules: VisitModules;
  private keptAliveNames: string[] = [];
  private readonly contentsOutside: ContentsOutsideState = new Map();
  /** Set while the app is back at the present, and its watchers' reactions to that are still to be undone. */
  private returning: { last: HookEntry } | undefined;

  constructor(private readonly store: RecordedStore) {
    this.history = store.history;
    this.modules = new VisitModules(store);
  }

  get present(): number {
    return this.history.visit?.present ?? this.history.position;
  }

  get at(): number {
    return this.history.visit?.at ?? this.history.position;
  }

  /** The names of the live modules that did not exist yet at the visited entry. */
  get keptAlive(): string[] {
    return this.keptAliveNames;
  }

  /** A jump to the present gives a promise, which resolves once the watchers' reactions are undone. */
  jump(target: number, companion?: Companion): Promise<void> | undefined {
    const { history, present } = this;
    this.finishReturn();
    if (!history.visit && target === present) return undefined;
    // The return of another store adds an entry here, which can fold the target away.
    if (history.get(target)) endVisitsThatChanged(this.store);
    if (!history.get(target)) throw new Error(`Entry #${target} is no longer in the history.`);
    history.visitEntry(target);
    const returning = target === present ? { last: history.last } : undefined;
    this.moveTo(target);
    const moving = companion?.(returning !== undefined);
    if (moving) this.store.adapter.navigating?.(moving);
    if (!returning) return undefined;
    this.returning = returning;
    return new NativePromise((resolve) => {
      const finish = (): void =>
        afterMicrotasks(REACTION_HOPS, () => {
          if (this.returning === returning) this.store.recorder.guard(() => this.finishReturn());
          resolve();
        });
      if (moving) void moving.then(finish);
      else finish();
    });
  }

  step(direction: 1 | -1, companion?: Companion): Promise<void> | undefined {
    this.finishReturn();
    const target = this.history.log.step(this.at, direction, this.present);
    return target === undefined ? undefined : this.jump(target, companion);
  }

  /** Unlike a jump to the present, this does not wait to undo the watchers' reactions. */
  returnAtOnce(companion?: Companion): void {
    void this.jump(this.present, companion);
    this.finishReturn();
  }

  continueFromHere(): void {
    this.finishReturn();
    const { history, at } = this;
    if (!history.visit) return;
    const { hasCommitted } = history.visit;
    history.endVisit();
    history.logTravel([], `Continued from #${at}`);
    this.keptAliveNames = [];
    this.cleanUpAfterVisit(hasCommitted);
  }

  /** Takes back changes that the shadow has taken, and that are in no entry. */
  revert(changes: Change[]): void {
    const move = new ShadowMove(this.store.shadow);
    move.apply(pushInverse(changes, []));
    writeUnrecorded(this.store, () => restore(this.store.shadow, move), 'Lock');
  }

  /** The app has registered or removed this module itself, so the end of the visit leaves it alone. */
  disown(path: readonly string[]): void {
    this.modules.disown(path);
  }

  /** For a replay from this entry. Where the app has since put another module at a path, the earlier one comes back. */
  useHandlersAt(number: number): void {
    this.modules.swapIn(this.history.get(number)?.modules ?? []);
  }

  /**
   * Registers or unregisters again, as a new entry, the modules that a recorded entry did. A module that the app has
   * at present is never removed, since components read it.
   */
  redoModules(number: number): void {
    const { history, shadow, adapter } = this.store;
    const original = history.get(number) as HookEntry;
    const { after, added, removed } = modulesChangedBy(history, number);
    if (history.isOffLogEnd) history.logTravel();
    const move = new ShadowMove(shadow);
    for (const module of removed) if (this.modules.isRevived(module)) move.apply(removeState(shadow.root, module));
    // With `preserveState`, the entry has no changes and the module takes the state that is there.
    for (const module of original.changes.length > 0 ? added : []) move.graft(placeState(shadow.root, module));
    history.append('module', original.label, now(), move.changes).note = original.note;
    writeUnrecorded(this.store, () => {
      restore(shadow, move, this.contentsOutside);
      this.modules.arrange(after, listModules(adapter.modules(), [...history.modules, ...added], shadow.root));
    });
    this.modules.swapIn(added);
    history.stampModules();
    this.keptAliveNames = this.keptAliveNames.filter((name) => !added.some(({ path }) => path.join('/') === name));
  }

  private finishReturn(): void {
    const { history, recorder } = this.store;
    const { returning } = this;
    const { visit } = history;
    if (!returning || !visit) return;
    this.returning = undefined;
    if (recorder.mode === 'on') recorder.flush(true);
    if (history.last !== returning.last) this.moveTo(visit.present, true);
    history.endVisit();
    this.cleanUpAfterVisit(visit.hasCommitted);
  }

  private cleanUpAfterVisit(hasCommitted: boolean): void {
    const { store, contentsOutside } = this;
    this.modules.forget();
    if (contentsOutside.size > 0) writeUnrecorded(store, () => restoreOutsideState(store.shadow, contentsOutside));
    if (hasCommitted) store.adapter.returned?.();
    this.history.enforceLimits();
  }

  /** With `endsVisit`, the writes that the app makes in reaction are an ordinary part of its present. */
  private moveTo(target: number, endsVisit = false): void {
    const { history, shadow, adapter, recorder } = this.store;
    const wanted = (history.get(target) as HookEntry).modules;
    const move = new ShadowMove(shadow, (node) => history.keepContentAtEnd(node));
    this.modules.swapBack();
    const live = listModules(adapter.modules(), history.modules, shadow.root);
    move.apply(this.changesTo(target));

    const known = new Set(wanted);
    const keys = new Set(wanted.map(({ key }) => key));
    const later = live.filter((module) => !known.has(module) && !this.modules.isRevived(module));
    const overlay = later.flatMap((module) => move.graft(keepAlive(shadow.root, module, adapter.bindsState)));
    this.keptAliveNames = later.filter(({ key }) => !keys.has(key)).map(({ path }) => path.join('/'));
    history.moved(target, overlay);

    if (endsVisit) history.endVisit();
    writeUnrecorded(this.store, () => {
      restore(shadow, move, this.contentsOutside);
      this.modules.arrange(wanted, live);
      adapter.restored?.();
    });
    recorder.observers.jumped();
  }

  /** The changes that lead from the shadow's state to the state just after the entry `target`. */
  private changesTo(target: number): Change[] {
    const { history } = this;
    const changesOf = (number: number): readonly Change[] => history.get(number)?.changes ?? [];
    const changes = pushInverse(history.overlay, []);
    for (let number = history.position; number > target; number--) pushInverse(changesOf(number), changes);
    for (let number = history.position + 1; number <= target; number++) {
      for (const change of changesOf(number)) changes.push(change);
    }
    return changes;
  }
}
