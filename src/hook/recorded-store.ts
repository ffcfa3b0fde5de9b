import type { RecordingSettings } from '../protocol/commands';
import type { StoreInfo } from '../protocol/messages';
import type { Change } from '../model/change';
import type { Finding } from './history/checker';
import { History } from './history/history';
import { listModules } from './history/modules';
import { Recorder } from './history/recorder';
import { Shadow } from './shadow/shadow';
import type { Adapter } from './stores/adapter';

export interface StoreOptions {
  id: number;
  info: StoreInfo;
  finding: Finding;
  /** There is something new to send. */
  changed(): void;
}

/** What a panel's tools want to hear of. */
export interface StoreListener {
  /** The app made these changes while it is locked. */
  refuse(changes: Change[]): void;
  /** The app has registered or removed a module. */
  moduleChanged(path: readonly string[]): void;
}

/** One store with its history, which its adapter reports to. */
export class RecordedStore {
  readonly id: number;
  readonly info: StoreInfo;
  readonly changed: () => void;
  readonly shadow: Shadow;
  readonly history: History;
  readonly recorder: Recorder;
  listener: StoreListener | undefined;
  isPaused = false;
  isLocked = false;
  /** Commits refused and writes undone since the lock was set. */
  refused = 0;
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
        refuse: (changes) => this.listener?.refuse(changes),
        changed,
        fail: (error) => this.fail(error),
      },
      finding,
    );
    this.shadow.members.retired = 0;
    this.noteModules();
    if (this.recorder.checker.comparesAlways) this.recorder.checker.stir();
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

  setLocked(isLocked: boolean): void {
    this.catchUp();
    this.isLocked = isLocked;
    this.refused = 0;
    this.resetMode();
  }

  /** Counts a write that the lock has not let stand. */
  refuse(): void {
    this.refused++;
    this.changed();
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
      this.listener?.moduleChanged(path);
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

  /** From here on the adapter's wrappers only pass calls on. */
  fail(error: unknown): void {
    this.fault ??= (error instanceof Error ? `${error.name}: ${error.message}` : 'an unknown error').slice(0, 1000);
    this.isLocked = false;
    this.resetMode();
    this.changed();
  }

  resetMode(): void {
    this.recorder.mode = this.isLocked ? 'locked' : this.isPaused || this.fault ? 'off' : 'on';
  }

  private noteModules(): void {
    const { history } = this;
    history.modules = listModules(this.adapter.modules(), history.modules, this.shadow.root);
    if (!history.isAdrift) history.last.modules = history.modules;
  }
}

/** Starts recording a store. */
export type Watch = (adapter: Adapter, late: boolean) => RecordedStore;
