// A view is a plain object of the hook's own, which presents state that a library keeps in another shape.
import { defineValue } from '../../natives';
import { markProperty } from '../../nodes/mark-writes';
import { StateHolder } from '../../nodes/node';

/** The app never replaces a view, so a jump has no other root to put back. */
export function holderOf(root: () => object): StateHolder {
  return new StateHolder(root, () => {});
}

/** Vue does not watch a view, so this tells the recorder of the write. */
export function putInView(view: object, key: string, value: unknown): void {
  markProperty(view, key, false, value);
  defineValue(view, key, value);
}

export function removeFromView(view: object, key: string): void {
  markProperty(view, key, true);
  Reflect.deleteProperty(view, key);
}
