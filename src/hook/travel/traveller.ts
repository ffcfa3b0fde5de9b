import { invert, type Change } from '../../model/graph/change';
import type { History, HookEntry } from '../history/history';
import { listModules } from '../history/modules';
import { now } from '../natives';
import type { RecordedStore } from '../recording/recorded-store';
import { keepAlive } from './keep-alive';
import { modulesChangedBy, placeState, removeState } from './module-changes';
import { restore, restoreOutsideState, writeUnrecorded, type ContentsOutsideState } from './restore';
import { ShadowMove } from './shadow-move';
import { VisitModules } from './visit-modules';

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

  require(target: number): void {
    if (!this.history.get(target)) throw new Error(`Entry #${target} is no longer in the history.`);
  }

  /** Moves the store to another entry of the visit that has begun. */
  jump(target: number): void {
    this.history.visitEntry(target);
    this.modules.swapBack();
    this.moveTo(target);
  }

  /** Takes back what the app has written since it had this entry's state. The visit stays at the entry last jumped to. */
  undoTo(entry: number): void {
    const { keptAliveNames } = this;
    this.moveTo(entry);
    if (entry !== this.at) this.keptAliveNames = keptAliveNames;
  }

  /** `isKept`: the state that the app has becomes the present. The result says whether that is another state than before. */
  endVisit(isKept: boolean): boolean {
    const { store, history, contentsOutside, at, present } = this;
    history.endVisit();
    const isNew = history.position !== present;
    if (isNew) {
      history.logTravel([], isKept ? `Continued from #${at}` : undefined);
      this.keptAliveNames = [];
    }
    this.modules.forget();
    if (contentsOutside.size > 0) writeUnrecorded(store, () => restoreOutsideState(store.shadow, contentsOutside));
    history.enforceLimits();
    return isNew;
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

  private moveTo(target: number): void {
    const { history, shadow, adapter, recorder } = this.store;
    const wanted = (history.get(target) as HookEntry).modules;
    const move = new ShadowMove(shadow, (node) => history.keepContentAtEnd(node));
    const live = listModules(adapter.modules(), history.modules, shadow.root);
    move.apply(this.changesTo(target));

    const known = new Set(wanted);
    const keys = new Set(wanted.map(({ key }) => key));
    const later = live.filter((module) => !known.has(module) && !this.modules.isRevived(module));
    const overlay = later.flatMap((module) => move.graft(keepAlive(shadow.root, module, adapter.bindsState)));
    this.keptAliveNames = later.filter(({ key }) => !keys.has(key)).map(({ path }) => path.join('/'));
    history.moved(target, overlay);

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
