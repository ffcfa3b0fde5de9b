import { isRecorded } from './node-table';

const roots = new WeakSet<object>();
let hasRoots = false;

/** The ref or object has become a store's private state. */
export function addPrivateRoot(raw: object): void {
  roots.add(raw);
  hasRoots = true;
}

/**
 * Whether an object that a getter has read may be new private state of the getter's store. One store's private state is
 * listed under every other store that reads it too, so that it stays recorded when the first store is disposed.
 */
export function mayBePrivate(raw: object): boolean {
  return !isRecorded(raw) || (hasRoots && roots.has(raw));
}
