import { isLeaf } from '../../model/graph/graph';
import { valueAt } from '../../model/graph/path';
import type { History, HookEntry } from '../history/history';
import type { Privates } from '../history/modules';
import type { Recorder } from '../history/recorder';
import { microtask, now, sourceOf } from '../natives';
import { cellNamed, isShadow, PrivatesNode, ShadowNode, StateHolder } from '../nodes/node';
import { hasVersions } from '../nodes/outside-writes';
import { addPrivateRoot, mayBePrivate } from '../nodes/private-roots';
import type { Shadow } from '../shadow/shadow';
import { backfill } from './backfill';

/**
 * A getter that makes a new ref in each run would add state without end. A getter's first sources, up to this
 * many, are recorded at once. A later source is recorded only if it is read again or has been written.
 */
const TRUSTED_SOURCES = 8;

/** The private state of one store, from its creation or hot update to its disposal. */
export class PrivateStore {
  readonly privates: Privates = new Map();
  readonly since = now();
  /** The entry that created the store, if the history has seen the creation. */
  birth: HookEntry | undefined;
  isEnded = false;
  /** The refs and objects that are recorded as this store's private state, or are waiting to be. */
  readonly sources = new WeakSet<object>();
  private readonly counts = new Map<string, number>();

  /** `path` leads to the store's listed state. */
  constructor(readonly path: readonly string[]) {}

  end(): void {
    this.isEnded = true;
  }

  bornIn(entry: HookEntry): void {
    this.birth = entry;
  }

  countOf(name: string): number {
    return this.counts.get(name) ?? 0;
  }

  /** Names a getter's next source: `total`, then `total_2`. */
  nextName(name: string): string {
    const count = this.countOf(name) + 1;
    this.counts.set(name, count);
    return count > 1 ? `${name}_${count}` : name;
  }
}

interface PendingOffer {
  store: PrivateStore;
  name: string;
  source: object;
  /** The function that read the source. */
  compute: object | undefined;
  /** The state had writes that were not recorded yet, so the source may only have passed through the listed state. */
  mayBeTemporary: boolean;
}

/**
 * Records the state that a store keeps to itself. That state hangs on the store's listed state as `extras`, with one
 * cell for each name. A source is found only when a getter first reads it, so the history is corrected to show the
 * source as if it had always been there.
 */
export class PrivateState {
  private offers: PendingOffer[] = [];
  private readonly offeredBefore = new WeakSet<object>();

  constructor(
    private readonly shadow: Shadow,
    private readonly history: History,
    private readonly recorder: Recorder,
  ) {}

  /** Queues a source, which is a ref or the object behind a reactive proxy, until the writes so far are recorded. */
  offer(store: PrivateStore, name: string, source: object, isRef: boolean, compute?: object): void {
    const { recorder, shadow } = this;
    if (store.sources.has(source)) return;
    store.sources.add(source);
    if (this.offers.push({ store, name, source, compute, mayBeTemporary: !isRef && shadow.isDirty }) > 1) return;
    microtask(
      () => recorder.mode === 'on' && this.offers.length > 0 && recorder.guard(() => recorder.flush(shadow.isDirty)),
    );
  }

  /** Records the queued sources. All writes so far must have been recorded. */
  takeOffers(): void {
    if (this.offers.length === 0) return;
    const { offers } = this;
    this.offers = [];
    for (const { store, name, source, compute, mayBeTemporary } of offers) {
      store.sources.delete(source);
      if (store.isEnded || !mayBePrivate(source)) continue;
      const isTrusted = !mayBeTemporary && store.countOf(name) < TRUSTED_SOURCES;
      if (isTrusted || this.offeredBefore.has(source) || hasVersions(source)) this.adopt(store, name, source, compute);
      else this.offeredBefore.add(source);
    }
  }

  private adopt(store: PrivateStore, getter: string, source: object, compute: object | undefined): void {
    const { shadow, history } = this;
    const state = valueAt(shadow.root, store.path, 0);
    const root = shadow.nodeOf(source);
    if (!isShadow(state) || state.kind !== 'object' || isLeaf(root.kind)) return;
    const holder = (state.extras as ShadowNode | undefined) ?? this.addHolder(state);

    const { name, cell: inherited } = this.placeFor(store, getter, holder);
    const cell = inherited ?? shadow.nodeOf(cellFor(source));
    if (!inherited && root.kind === 'ref') cell.label = refNamesIn(compute);
    (cell.raw as StateHolder).set(source);
    const fresh: ShadowNode[] = [];
    const changes = shadow.updater.listingFirstReads(fresh, () =>
      inherited ? shadow.compare(cell) : shadow.append(holder, this.keyFor(name), cell),
    );
    const late = changes.filter(({ node }) => node !== cell);
    const position = holder.values.indexOf(cell);
    if (inherited)
      history.amend(
        store.birth as HookEntry,
        changes.filter(({ node }) => node === cell),
      );
    else history.correct({ node: holder, position, key: holder.keys[position], value: cell });
    store.privates.set(name, { cell, root });
    store.sources.add(source);
    addPrivateRoot(source);
    shadow.updater.listingFirstReads(fresh, () => {
      // An earlier value may have been written to as well. The loop also visits the nodes that `backfill` adds.
      for (const node of fresh) late.push(...backfill(shadow, history, node, store.since));
    });
    this.recorder.entries.addLate(late);
  }

  /** A store that is made again after its disposal takes over the earlier store's cells, from its creation on. */
  private placeFor(store: PrivateStore, getter: string, holder: ShadowNode): { name: string; cell?: ShadowNode } {
    const canTakeOver = store.birth !== undefined && this.history.canAmend(store.birth);
    for (;;) {
      const name = store.nextName(getter);
      const cell = cellNamed(holder, name);
      if (!cell || canTakeOver) return { name, cell };
    }
  }

  private addHolder(state: ShadowNode): ShadowNode {
    const holder = (state.extras = new PrivatesNode(this.shadow.reader.nextId(), state));
    holder.reading = 'frozen';
    this.shadow.members.retain([holder], () => {});
    return holder;
  }

  private keyFor(name: string): ShadowNode {
    return new ShadowNode(this.shadow.reader.nextId(), 'private', name, {}, this.shadow);
  }
}

/**
 * The variables whose `.value` a getter reads. Masking needs them: behind a getter named `isSignedIn`, only the
 * getter's text says that the ref is a `token`.
 */
function refNamesIn(compute: object | undefined): string {
  const names = Array.from(sourceOf(compute).matchAll(/(?<![\w$])([\w$]{3,60})\??\.value\b/g), ([, name]) => name);
  return [...new Set(names)].slice(0, TRUSTED_SOURCES).join(' ');
}

function cellFor(source: unknown): StateHolder {
  return new StateHolder(
    () => source,
    (other) => (source = other),
  );
}
