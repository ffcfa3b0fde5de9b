import { assignment, splice, type Change } from '../../model/graph/change';
import { changesBetween } from '../../model/graph/changes-between';
import { copyContent, isLeaf, NO_KEYS, type Content, type GraphNode, type Value } from '../../model/graph/graph';
import { unwrap } from '../../model/graph/versions';
import { parentOf, slotOf, type LiveModule, type Privates } from '../history/modules';
import { cellNamed, isShadow, type ShadowNode } from '../nodes/node';
import { isPropertyRef } from '../reactivity/ref-fields';
import { positionForNew } from '../shadow/positions';

/**
 * Components still read a module after a jump to before the module was made, so these changes give it a state there.
 * If the past has nothing at the module's path, the module gets its first recorded state. The past may have a state at
 * that path, from the server or from an earlier version of the store. A module that `bindsState` then keeps its own refs
 * and objects, and they take the values of that state.
 */
export function keepAlive(root: GraphNode, { path, first, privates }: LiveModule, bindsState: boolean): Change[] {
  const slot = slotOf(root, path);
  const parent = slot?.node ?? parentOf(root, path);
  if (!parent || !first || (slot && !bindsState)) return [];
  const own = unwrap(first.value, 0);
  let wanted = first.content && copyContent(first.content);
  const changes = keepPrivates(privates ?? new Map(), slot && unwrap(slot.node.values[slot.position], 0));
  if (slot) {
    const found = slot.node.values[slot.position];
    const state = unwrap(found, 0);
    if (wanted && isShadow(state) && isShadow(own) && state.kind === own.kind) {
      if (state.kind === 'object') changes.push(...adopt(wanted, state));
      else wanted = copyContent(state);
    }
    if (found !== first.value) changes.push(assignment(parent, slot.position, found, first.value));
  } else {
    const key = path[path.length - 1];
    changes.push(splice(parent, positionForNew(parent, key), NO_KEYS, [first.value], NO_KEYS, [key]));
  }
  return wanted && isShadow(own) ? [...changes, ...changesBetween(own, own, wanted)] : changes;
}

/** A store that was made again keeps its own private refs and objects too. They take the values in the past state `found`. */
function keepPrivates(privates: Privates, found: Value): Change[] {
  return [...privates].flatMap(([name, { cell, root }]) => {
    const earlier = isShadow(found) ? cellNamed(found.extras, name)?.values[0] : undefined;
    const hasValue = isShadow(earlier) && earlier !== root;
    const values = hasValue ? adopt({ keys: [name], values: [root] }, { keys: [name], values: [earlier] }) : [];
    return cell.values[0] === root ? values : [...values, assignment(cell, 0, cell.values[0], root)];
  });
}

function innermostRef(value: Value): GraphNode | undefined {
  let ref: GraphNode | undefined;
  for (let depth = 0; depth < 100 && isShadow(value) && value.kind === 'ref'; depth++)
    [ref, value] = [value, value.values[0]];
  return ref;
}

/**
 * The ref or object that has to take `value` for this slot. After a hot update, Pinia lists a setup store's `reactive` object
 * through a ref to a property. The store's actions hold the object itself, so that object has to stay.
 */
function holderIn(slot: Value, value: Value): Value {
  const ref = innermostRef(slot) as ShadowNode | undefined;
  const inner = ref?.values[0];
  const isSameKind = isShadow(inner) && isShadow(value) && inner.kind === value.kind && !isLeaf(inner.kind);
  return ref && isSameKind && inner.refs === 0 && isPropertyRef(ref.raw) ? inner : (ref ?? slot);
}

/**
 * Gives each slot of `wanted` the value that `found` has under the same key. A ref or an object in the slot stays there,
 * and the result has the changes that put the value inside it.
 */
function adopt(wanted: Content, found: Content): Change[] {
  const changed = new Set<GraphNode>();
  return found.keys.flatMap((key, position) => {
    const wantedPosition = wanted.keys.indexOf(key);
    const value = unwrap(found.values[position], 0);
    if (wantedPosition < 0) {
      wanted.keys = [...wanted.keys, key];
      wanted.values.push(found.values[position]);
      return [];
    }
    const held = holderIn(wanted.values[wantedPosition], value);
    if (isShadow(held) && (held === value || changed.has(held))) return [];
    if (isShadow(held) && held.kind === 'ref') {
      // At the visited entry this ref is in another store's state, so it keeps the value that it has there.
      if (held.refs > 0) return [];
      changed.add(held);
      return changesBetween(held, held, { keys: NO_KEYS, values: [value] });
    }
    if (isShadow(held) && isShadow(value) && held.kind === value.kind && !isLeaf(held.kind) && held.refs === 0) {
      changed.add(held);
      return changesBetween(held, held, value);
    }
    wanted.values[wantedPosition] = value;
    return [];
  });
}
