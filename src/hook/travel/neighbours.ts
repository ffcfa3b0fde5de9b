// Two stores of a frame can hold the same object. What a jump or an edit writes to it in one store is a change in the other.
import type { Change } from '../../model/graph/change';
import { nameOfStore } from '../../protocol/store-name';
import { markRange } from '../nodes/mark-writes';
import type { ShadowNode } from '../nodes/node';
import { nodesInState } from '../nodes/node-table';
import { writesFor } from '../reactivity/writes';
import type { RecordedStore } from '../recording/recorded-store';

/** For each visit to the past, the other stores whose state the visit has changed. */
const changedByVisit = new WeakMap<object, WeakSet<RecordedStore>>();

/**
 * Runs the hook's own writes to a store as one batch, in the way that the libraries allow writes. Each other store that
 * they change gets an entry, such as "Jump in cart", where `act` is the first word.
 */
export function writeBesideNeighbours(store: RecordedStore, act: string, write: () => void): void {
  const { adapter, neighbours } = store;
  const written = (): RecordedStore[] => neighbours.filter(({ shadow }) => shadow.isDirty);
  for (const { recorder } of written()) if (recorder.mode === 'on') recorder.guard(() => recorder.flush(false));
  const batch = (): void =>
    writesFor(adapter.reactivity).batch(() => {
      write();
      for (const other of written()) recordIn(other, store, act);
    });
  // A strict store would report a write to a shared object, unless the write is inside that store's transaction too.
  const strict = neighbours.filter(({ info }) => info.strict).map((other) => other.adapter);
  [adapter, ...strict].reduce((inner, each) => () => each.transact(inner), batch)();
}

function recordIn(other: RecordedStore, { info, history }: RecordedStore, act: string): void {
  const { recorder } = other;
  const { last } = other.history;
  if (recorder.mode === 'on') recorder.guard(() => recorder.claim('change', `${act} in ${nameOfStore(info)}`));
  const { visit } = history;
  if (visit && other.history.last !== last)
    changedByVisit.set(visit, (changedByVisit.get(visit) ?? new WeakSet()).add(other));
}

/** A jump writes some things past Vue, such as the order of keys, so the barrier alone would not tell the other stores. */
export function markForNeighbours(changes: readonly Change[]): void {
  for (const { node } of changes) {
    const { raw, refs } = node as ShadowNode;
    if (refs > 0 && nodesInState(raw).length > 1) markRange(raw);
  }
}

/**
 * Takes each store back to the present whose visit has changed this store. Otherwise this store would take the other's
 * past for its own present, and put that back last.
 */
export function endVisitsThatChanged(store: RecordedStore): void {
  for (const other of store.neighbours) {
    const { visit } = other.history;
    if (visit && changedByVisit.get(visit)?.delete(store)) other.endVisit();
  }
}
