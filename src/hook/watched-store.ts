import { forEachAdded, forEachRemoved } from '../model/change';
import { ABSENT, forEachNode, type GraphNode, type Value } from '../model/graph';
import type { RecordingSettings } from '../protocol/commands';
import type { StoreInfo, StoreStatus } from '../protocol/messages';
import type { Finding } from './history/checker';
import { History } from './history/history';
import { listModules } from './history/modules';
import { Recorder } from './history/recorder';
import { capture } from './shadow/capture';
import { pushChildren, type ShadowNode } from './shadow/node';
import { Shadow } from './shadow/shadow';
import type { Adapter } from './stores/adapter';
import { Lock } from './travel/lock';
import { Traveller } from './travel/traveller';

export interface StoreOptions {
  id: number;
  info: StoreInfo;
  finding: Finding;
  /** There is something new to send. */
  changed(): void;
}

/** One store with its history: what adapters report to, and what commands act on. */
export class WatchedStore {
  readonly id: number;
  readonly info: StoreInfo;
  readonly changed: () => void;
  readonly shadow: Shadow;
  readonly history: History;
  readonly recorder: Recorder;
  readonly traveller: Traveller;
  readonly lock: Lock;
  isPaused = false;
  fault: string | undefined;

  constructor(
    readonly adapter: Adapter,
    { id, info, finding, changed }: StoreOptions,
  ) {
    [this.id, this.info, this.changed] = [id, info, changed];
    this.shadow = new Shadow(adapter.holder, adapter.reactivity, adapter.hides?.bind(adapter));
    this.history = new History(this.shadow, info.late ? 'State when attached' : 'Initial state');
    this.recorder = new Recorder(
      this.shadow,
      this.history,
      {
        directWrite: () => adapter.directWrite(),
        refuse: (changes) => {
          this.lock.undo(changes);
          changed();
        },
        changed,
        fail: (error) => this.fail(error),
      },
      finding,
    );
    this.traveller = new Traveller(adapter, this.shadow, this.history, this.recorder);
    this.lock = new Lock(this.recorder, this.traveller);
    this.shadow.members.retired = 0;
    this.noteModules();
    if (this.recorder.checker.comparesAlways) this.recorder.checker.stir();
  }

  get status(): StoreStatus {
    const { history, traveller, shadow, lock } = this;
    return {
      at: traveller.at,
      present: traveller.present,
      visiting: history.visit !== undefined,
      leftBehind: history.visit?.leftBehind ?? 0,
      keptAlive: history.isAdrift || history.visit ? traveller.keptAlive : [],
      paused: this.isPaused,
      locked: lock.isOn,
      refused: lock.refused,
      reached: shadow.reader.outOfRoom ? [...history.reached, 'objects'] : [...history.reached],
      fullCompare: !shadow.reactivity.fits,
      objects: shadow.members.objects,
      fault: this.fault,
    };
  }

  configure({ limits, stacks }: RecordingSettings): void {
    this.history.limits = limits;
    this.history.enforceLimits();
    this.shadow.objectLimit = limits.objects;
    this.recorder.stacks = stacks;
  }

  /** Brings the log up to the live state, also while paused. Whatever acts on the app calls this first. */
  catchUp(): void {
    if (this.fault) throw new Error(`Storescope has stopped recording this store: ${this.fault}`);
    if (this.recorder.mode !== 'off') return this.recorder.flush(true);
    this.recorder.claim('change', this.isPaused ? 'While paused' : 'While locked');
    this.noteModules();
  }

  setPaused(isPaused: boolean): void {
    this.catchUp();
    this.isPaused = isPaused;
    this.resetMode();
  }

  setLocked(isOn: boolean): void {
    this.catchUp();
    Object.assign(this.lock, { isOn, refused: 0 });
    this.resetMode();
  }

  /** Records what `run` does, even while the store is paused or locked. */
  recording<T>(run: () => T): T {
    const { recorder } = this;
    if (recorder.mode === 'on') return run();
    this.catchUp();
    recorder.mode = 'on';
    try {
      return run();
    } finally {
      recorder.guard(() => recorder.flush(true));
      this.resetMode();
    }
  }

  /** Runs writes of the user's as one `edit` entry, with no strict-mode error. */
  edit(label: string, write: () => void, payload: unknown = ABSENT): void {
    const { adapter } = this;
    this.recording(() =>
      this.recorder.run({ kind: 'edit', label, payload, owns: true }, () =>
        adapter.transact(() => adapter.reactivity.batch(write)),
      ),
    );
  }

  /** An adapter's way to report a module. Components need theirs, so the lock lets it through. */
  changingModules<T>(path: readonly string[], change: () => T): T {
    const { recorder } = this;
    if (recorder.mode === 'restoring') return change();
    const isLocked = recorder.mode === 'locked';
    if (isLocked) recorder.mode = 'on';
    try {
      return change();
    } finally {
      this.traveller.disown(path);
      if (recorder.mode === 'on') recorder.guard(() => this.noteModules());
      if (isLocked) this.resetMode();
      this.changed();
    }
  }

  /** Makes an entry the base. By default, that is the present. */
  startFrom(entry?: number): void {
    const { history } = this;
    this.catchUp();
    if (history.visit) throw new Error('The app is in the past. Go back to the present, or continue from here, first.');
    if (history.isAdrift) history.bridge();
    if (entry !== undefined && !history.get(entry)) throw new Error(`Entry #${entry} is no longer in the history.`);
    history.fold(entry ?? history.log.last);
    history.reached.clear();
  }

  /** A live value as a graph value. Its nodes can be encoded at once, or kept in the last entry. */
  capture(live: unknown): Value {
    return capture(this.shadow, live);
  }

  /** Looks in the state, and then in the log. It walks them, since a table by id would keep every node alive. */
  nodeById(id: number): ShadowNode | undefined {
    const seen = new Set<ShadowNode>();
    const stack = [this.shadow.root];
    const search = (): ShadowNode | undefined => {
      for (let node; (node = stack.pop());) {
        if (node.id === id) return node;
        if (!seen.has(node) && seen.add(node)) pushChildren(node, stack);
      }
      return undefined;
    };
    const push = (node: GraphNode): void => void stack.push(node as ShadowNode);
    const inState = search();
    if (inState) return inState;
    for (const { changes, payload, outcome } of this.history.log.entries) {
      forEachNode([payload, outcome?.value], push);
      for (const change of changes) {
        push(change.node);
        forEachAdded(change, push);
        forEachRemoved(change, push);
      }
    }
    return search();
  }

  /** From here on the adapter's wrappers only pass calls on. */
  fail(error: unknown): void {
    this.fault ??= (error instanceof Error ? `${error.name}: ${error.message}` : 'an unknown error').slice(0, 1000);
    this.lock.isOn = false;
    this.resetMode();
    this.changed();
  }

  private resetMode(): void {
    this.recorder.mode = this.lock.isOn ? 'locked' : this.isPaused || this.fault ? 'off' : 'on';
  }

  private noteModules(): void {
    const { history } = this;
    history.modules = listModules(this.adapter.modules(), history.modules, this.shadow.root);
    if (!history.isAdrift) history.last.modules = history.modules;
  }
}

/** Starts recording a store. */
export type Watch = (adapter: Adapter, late: boolean) => WatchedStore;
