// Two stores of a frame can hold the same object. What a jump or an edit writes to it in one store is a change in the other.
import type { Change } from '../../model/graph/change';
import { nameOfStore } from '../../protocol/store-name';
import { markRange } from '../nodes/mark-writes';
import type { ShadowNode } from '../nodes/node';
import { nodesInState } from '../nodes/node-table';
import { writesFor } from '../reactivity/writes';
import type { RecordedStore } from '../recording/recorded-store';

const sharedWrites = new WeakMap<RecordedStore, number>();

/** The number of the last entry that a jump or an edit in another store has made in this one. */
export const lastSharedWrite = (store: RecordedStore): number => sharedWrites.get(store) ?? -1;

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

function recordIn(other: RecordedStore, { info }: RecordedStore, act: string): void {
  const { recorder } = other;
  const { last } = other.history;
  if (recorder.mode === 'on') recorder.guard(() => recorder.claim('change', `${act} in ${nameOfStore(info)}`));
  if (other.history.last !== last) sharedWrites.set(other, other.history.log.last);
}

/** A jump writes some things past Vue, such as the order of keys, so the barrier alone would not tell the other stores. */
export function markForNeighbours(changes: readonly Change[]): void {
  for (const { node } of changes) {
    const { raw, refs } = node as ShadowNode;
    if (refs > 0 && nodesInState(raw).length > 1) markRange(raw);
  }
}
