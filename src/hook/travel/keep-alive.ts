import { assignment, splice, type Change } from '../../model/graph/change';
import { changesBetween } from '../../model/graph/changes-between';
import { copyContent, isLeaf, NO_KEYS, type Content, type GraphNode, type Value } from '../../model/graph/graph';
import { unwrap } from '../../model/graph/versions';
import { parentOf, slotOf, type LiveModule, type Privates } from '../history/modules';
import { cellNamed, isShadow } from '../nodes/node';
import { positionForNew } from '../shadow/positions';

/**
 * The changes that give a live module a state, in a shadow that has moved to before the module was made.
 * With no state there, it gets its first recorded one. If it `bindsState`, it keeps its own refs and objects, and they
 * take the values found there: those that were hydrated, or that an earlier version of the store had.
 */
export function keepAlive(root: GraphNode, { path, first, privates }: LiveModule, bindsState: boolean): Change[] {
  const [parent, slot] = [parentOf(root, path), slotOf(root, path)];
  const own = first && unwrap(first.value, 0);
  if (!parent || !first || !isShadow(own) || (slot && !bindsState)) return [];
  const wanted = copyContent(first.content);
  const changes = keepPrivates(privates ?? new Map(), slot && unwrap(slot.node.values[slot.position], 0));
  if (slot) {
    const found = slot.node.values[slot.position];
    const state = unwrap(found, 0);
    if (isShadow(state) && state.kind === 'object') changes.push(...adopt(wanted, state));
    if (found !== first.value) changes.push(assignment(parent, slot.position, found, first.value));
  } else {
    const key = path[path.length - 1];
    changes.push(splice(parent, positionForNew(parent, key), NO_KEYS, [first.value], NO_KEYS, [key]));
  }
  return [...changes, ...changesBetween(own, own, wanted)];
}

/** A store that was made again keeps its own private refs and objects too, with the values of those in `found`. */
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
  for (let hops = 0; hops < 100 && isShadow(value) && value.kind === 'ref'; hops++)
    [ref, value] = [value, value.values[0]];
  return ref;
}

/** Puts the values of `found` into `wanted`, or returns the changes that put them into what it holds. */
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
    const held = innermostRef(wanted.values[wantedPosition]) ?? wanted.values[wantedPosition];
    if (isShadow(held) && (held === value || changed.has(held))) return [];
    if (isShadow(held) && held.kind === 'ref') {
      // Another store has this ref at that entry, and the value that it has there stands.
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
