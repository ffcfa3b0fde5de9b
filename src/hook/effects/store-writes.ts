import { NO_EFFECTS, type WrittenPlace } from '../../model/history/effects';
import type { HookEntry } from '../history/history';
import type { RecorderObserver } from '../history/observer';
import { toIndex } from '../nodes/marks';
import type { ShadowNode } from '../nodes/node';
import type { EffectSource } from '../reactivity/effects/effect-source';
import type { RecordedStore } from '../recording/recorded-store';
import { groupsBehind, WriteGroup, type Run } from './reasons';

/** How many origins an entry keeps. They are the latest. */
const MAX_ORIGINS = 20;

export interface Write {
  group: WriteGroup;
  place: WrittenPlace;
}

function placeOf({ id, kind }: ShadowNode, key: unknown): WrittenPlace {
  if (kind === 'array') return toIndex(key) < 0 ? [id] : [id, toIndex(key)];
  const isNamed = kind !== 'set' && kind !== 'ref' && (typeof key === 'string' || Number.isFinite(key));
  return isNamed ? [id, key as string | number] : [id];
}

/** Follows one store's recorder. It tells which entry a notification comes from, and gives a watcher's entries their origins. */
export class StoreWrites implements RecorderObserver {
  /** The latest write, which the next notifications may be about. */
  private node: ShadowNode | undefined;
  private key: unknown;
  /** The writes since the recorder last took any. */
  private group: WriteGroup | undefined;
  /** For an open entry that takes no writes to the state, such as a Vuex action. */
  private passiveGroup: WriteGroup | undefined;
  /** A custom ref that is triggered outside any entry gets its entry when the app next reads it. */
  private readonly refGroups = new WeakMap<ShadowNode, WriteGroup>();
  /** The watchers that have made direct writes since the recorder last took any. `undefined` stands for other code. */
  private readonly writers = new Set<Run | undefined>();

  /** `runningWatcher` gives the innermost running effect, if that is a watcher. */
  constructor(
    readonly store: RecordedStore,
    private readonly source: EffectSource,
    private readonly runningWatcher: () => Run | undefined,
  ) {}

  /** The write that the dep is notifying of, if the dep belongs to this store's state. */
  writeBehind(dep: object): Write | undefined {
    const { node } = this;
    if (!node || !this.isOn || !this.source.belongsTo(dep, node.raw)) return undefined;
    return { group: this.refGroups.get(node) ?? this.currentGroup(), place: placeOf(node, this.key) };
  }

  /** The group of the open entry, for what that entry or the store's subscribers write outside the state. */
  openGroup(): WriteGroup | undefined {
    const { owningEntry, openEntry } = this.store.recorder;
    if (!this.isOn || !openEntry) return undefined;
    if (owningEntry) return this.currentGroup();
    if (this.passiveGroup?.entry !== openEntry) this.passiveGroup = new WriteGroup(this.store.history, openEntry);
    return this.passiveGroup;
  }

  written(node: ShadowNode, key: unknown): void {
    if (!this.isOn) return;
    this.node = node;
    this.key = key;
    if (!this.store.recorder.owningEntry) this.writers.add(this.runningWatcher());
  }

  refTriggered(node: ShadowNode): void {
    this.node = node;
    if (this.store.recorder.owningEntry) this.refGroups.delete(node);
    else if (!this.refGroups.has(node)) this.refGroups.set(node, new WriteGroup(this.store.history));
  }

  refRead(node: ShadowNode, entry: HookEntry | undefined): void {
    const group = this.refGroups.get(node);
    if (group) group.entry = entry;
    this.refGroups.delete(node);
  }

  recorded(entry: HookEntry | undefined): void {
    if (this.group) this.group.entry = entry;
    this.group = this.passiveGroup = this.node = this.key = undefined;
    if (this.writers.size === 0) return;
    if (entry && entry.kind !== 'module') this.noteWriters(entry, [...this.writers]);
    this.writers.clear();
  }

  opened(entry: HookEntry): void {
    this.closed(entry);
    const watcher = this.runningWatcher();
    if (!watcher) return;
    // The mutations of an action that the watcher dispatched lead back to the watcher through their cause.
    const isInner = watcher.opened?.includes(this.store.history.get(entry.cause ?? -1) as HookEntry);
    (watcher.opened ??= []).push(entry);
    if (!isInner) this.noteWriters(entry, [watcher]);
  }

  closed(entry: HookEntry): void {
    if (this.isOn) entry.effects ??= NO_EFFECTS;
  }

  private get isOn(): boolean {
    return this.store.recorder.mode === 'on';
  }

  private currentGroup(): WriteGroup {
    return (this.group ??= new WriteGroup(this.store.history));
  }

  /** The direct writes of one synchronous run make one entry, so several watchers may have made it. */
  private noteWriters(entry: HookEntry, writers: (Run | undefined)[]): void {
    const [first] = writers;
    if (first) entry.watcher = first.subject.name;
    // A queued watcher is no part of a pending action, whatever the moment and the call stack suggest.
    if (first && !first.subject.isSync && entry.inferred) entry.cause = entry.inferred = undefined;
    const origins = new Set<number>();
    for (const writer of writers) {
      for (const { history, entry: origin } of writer ? groupsBehind(writer) : []) {
        if (history === this.store.history && origin && origin.number < entry.number) origins.add(origin.number);
      }
    }
    if (origins.size > 0) entry.origins = [...origins].sort((a, b) => a - b).slice(-MAX_ORIGINS);
  }
}
