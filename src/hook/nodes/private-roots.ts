import { isRecorded } from './node-table';

const roots = new WeakSet<object>();
let hasRoots = false;

/** The ref or object has become a store's private state. */
export function addPrivateRoot(raw: object): void {
  roots.add(raw);
  hasRoots = true;
}

/**
 * Whether a getter's read of this object may lead to new private state. What is private to one store is listed under
 * each other that reads it too, so that it stays recorded when the first is disposed.
 */
export function mayBePrivate(raw: object): boolean {
  return !isRecorded(raw) || (hasRoots && roots.has(raw));
}
