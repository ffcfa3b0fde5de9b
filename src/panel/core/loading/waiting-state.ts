import { effectScope, shallowRef, watch } from 'vue';
import type { Entry } from '../../../model/history/entry';
import { valueAt } from '../../../model/graph/path';
import type { Source } from '../source';
import { isBelow, pathKey, takeParts, unreadPrivateParts, type StatePart } from '../../../editing/state-parts';
import { catchUp } from '../../../editing/running-store';
import { type LiveSource } from '../live-source';
import { loadPart } from '../../../editing/load-part';
import { privateSlots } from '../../../editing/private-state';
import { undo } from '../../../editing/redo';

/** Some actions never end. */
const MAX_WAIT_MS = 5000;
const POLL_MS = 50;

/** The parts of loaded or kept states that a store has not taken yet. Each is loaded when its module comes. */
export class WaitingState {
  private readonly all = shallowRef<readonly StatePart[]>([]);
  /** Parts that made the page throw while a module was missing. They are tried again when any module comes. */
  private readonly heldBack = shallowRef<readonly StatePart[]>([]);
  private readonly late = shallowRef<readonly string[]>([]);
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly source: LiveSource) {
    // A jump into the past registers the modules of that time, which is no arrival.
    const arrivals = (): string => (source.live.status.visiting ? '' : this.arrived().map(pathKey).join());
    // Detached, so that it lasts as long as the source, and not as the component that first asked for this object.
    effectScope(true).run(() => watch(arrivals, (paths) => paths && this.loadArrived()));
  }

  /** Parents come first. */
  get parts(): readonly StatePart[] {
    return this.all.value;
  }

  get isHeldBack(): boolean {
    return this.heldBack.value.length > 0;
  }

  /** The parts whose module, or whose private values, are known to be missing. */
  get awaited(): StatePart[] {
    return this.parts.filter((part) => !part.isGuess && !this.isPresent(part));
  }

  /** A sentence for each value that could not be restored when its module came. */
  get problems(): readonly string[] {
    return this.late.value;
  }

  /** Loads what the store has a place for, and gives a sentence for each value that could not be restored. */
  load(parts: readonly StatePart[]): Promise<string[]> {
    this.add(parts);
    return this.inTurn(() => this.loadReady());
  }

  /** Loads as `load` does, but after the app's running actions have ended. Failures are listed in `problems`. */
  loadSoon(parts: readonly StatePart[]): void {
    this.add(parts);
    this.loadArrived();
  }

  discard(test: (part: StatePart) => boolean = () => true): void {
    for (const list of [this.all, this.heldBack]) list.value = list.value.filter((part) => !test(part));
  }

  dismissProblems(): void {
    this.late.value = [];
  }

  private add(parts: readonly StatePart[]): void {
    const byPath = new Map(
      [...this.parts, ...parts].map((part) => [`${pathKey(part)}${part.privateNames ? '#' : ''}`, part]),
    );
    this.all.value = [...byPath.values()].sort((a, b) => a.path.length - b.path.length);
    this.heldBack.value = [];
  }

  private isPresent(part: StatePart): boolean {
    const { source } = this;
    const exists = part.path.length === 0 || source.modules.some((module) => pathKey(module) === pathKey(part));
    if (!exists || !part.privateNames) return exists;
    // The recording is not reactive, and the revision counts its updates.
    void source.revision;
    const at = source.live.status.position;
    const live = privateSlots(valueAt(source.recording.root, part.path, at), at);
    return part.privateNames.some((name) => live.has(name));
  }

  private arrived(): StatePart[] {
    return this.parts.filter((part) => this.isPresent(part) && !this.heldBack.value.includes(part));
  }

  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => {});
    return result;
  }

  private loadArrived(): void {
    void this.inTurn(async () => {
      if (this.arrived().length === 0) return [];
      await awaitActions(this.source);
      return this.source.live.status.visiting ? [] : this.loadReady();
    })
      .catch((error: Error) => [error.message])
      .then((problems) => problems.length > 0 && (this.late.value = [...this.late.value, ...problems]));
  }

  private async loadReady(): Promise<string[]> {
    const { source } = this;
    const at = await catchUp(source);
    const { recording, modules } = source;
    const due = this.parts.filter((part) => !part.privateNames || this.isPresent(part));
    const { ready, waiting } = takeParts(due, { recording, modules, at });
    const taken = due.filter((part) => !waiting.includes(part));
    // No component can miss a module that is made when it is first used.
    const missing = recording.traits.modulesStartOnUse ? [] : this.awaited;
    const problems: string[] = [];
    this.heldBack.value = [];
    for (const part of ready) {
      const group = taken.filter((other) => other === part || isBelow(other.path, part.path));
      const unread = unreadPrivateParts(part, { recording, modules, at: source.live.status.position });
      const loaded = await loadPart(source, part, missing.length > 0).catch((error: unknown) => {
        this.discard((other) => group.includes(other));
        throw error;
      });
      // A component may have registered the module itself, and only lack the state, which comes next.
      if (loaded.threw && !missing.some((other) => this.isPresent(other))) {
        this.heldBack.value = [...this.heldBack.value, ...group];
        await takeBack(source, at);
      } else {
        problems.push(...loaded.problems);
        this.discard((other) => group.includes(other));
        if (unread.length > 0) this.loadSoon(unread);
      }
    }
    return problems;
  }
}

/** Undoes the newest edit after entry `since`. */
async function takeBack(source: LiveSource, since: number): Promise<void> {
  const edit = source.recording.log.entries.findLast(({ kind, number }) => kind === 'edit' && number > since);
  if (edit?.changes.length) await undo(source, edit);
}

/** Lets the actions that have just begun end, or the app's first fetch would overwrite what is put back. */
async function awaitActions(source: LiveSource): Promise<void> {
  const isRunning = ({ outcome, time }: Entry): boolean =>
    outcome?.status === 'pending' && Date.now() - time < MAX_WAIT_MS;
  for (const deadline = Date.now() + MAX_WAIT_MS; Date.now() < deadline;) {
    await catchUp(source);
    if (!source.recording.log.entries.some(isRunning)) return;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

const bySource = new WeakMap<Source, WaitingState>();

export function waitingOf(source: LiveSource): WaitingState {
  let waiting = bySource.get(source);
  if (!waiting) bySource.set(source, (waiting = new WaitingState(source)));
  return waiting;
}
