import { assignment, splice, type Change } from '../../model/graph/change';
import { changesBetween } from '../../model/graph/changes-between';
import { ABSENT, NO_KEYS, type Content, type Value } from '../../model/graph/graph';
import { REMOVAL, type Marks } from '../nodes/marks';
import { isShadow, type ShadowNode } from '../nodes/node';
import { sameItems } from '../nodes/shapes';
import { isCurrent } from './is-current';
import { PlatformNode } from './platform-node';
import { positionForNew, positionOf } from './positions';
import { isVeryHoley, type Reader } from './reader';

/** Takes a change and applies it to its node at once, since the positions of later changes depend on that. */
export type Emit = (change: Change) => void;

export function sameContent(a: Content, b: Content): boolean {
  return sameItems(a.values, b.values) && sameItems(a.keys, b.keys);
}

/** The changes that bring all of a node's slots up to date. With `watch`, the barrier starts to report writes to them. */
export function compareWhole(node: ShadowNode, reader: Reader, watch: boolean): readonly Change[] {
  // A frozen object cannot change, unless it is the browser's: freezing a URL does not stop its setters.
  const isSettled = node.reading === 'frozen' && !(node instanceof PlatformNode);
  const live = isSettled || isCurrent(node, reader.reactivity, watch) ? node : reader.content(node, watch);
  return sameContent(node, live) ? (NO_KEYS as readonly never[]) : changesBetween(node, node, live);
}

/** Compares the slots that the barrier marked, at a cost that follows their number. */
export function compareMarked(node: ShadowNode, marks: Marks, reader: Reader, emit: Emit): void {
  const { kind } = node;
  const isDone =
    kind === 'array'
      ? compareItems(node, marks, reader, emit)
      : (kind === 'object' || kind === 'map' || kind === 'set') &&
        marks.keys &&
        !(node instanceof PlatformNode) &&
        compareKeys(node, marks.keys, reader, emit);
  if (!isDone) compareWhole(node, reader, true).forEach(emit);
}

/** The objects that a ref, or the marked properties of an object, hold. */
export function markedValues(node: ShadowNode, { keys }: Marks): ShadowNode[] {
  if (node.kind === 'ref') return node.values.filter(isShadow);
  const names = node.kind === 'object' ? (keys ?? []).filter((key) => typeof key === 'string') : [];
  return names.map((name) => node.values[positionOf(node, name)]).filter(isShadow);
}

function compareItems(node: ShadowNode, marks: Marks, reader: Reader, emit: Emit): boolean {
  const array = node.raw as unknown[];
  const { values } = node;
  if (isVeryHoley(array) || node.extras?.keys[0] === 'length') {
    marks.named = true;
    return false;
  }
  if (marks.keys && array.length === values.length) {
    for (const index of marks.keys as number[]) {
      const [after] = reader.items(node, index, index + 1);
      if (index < values.length && !Object.is(values[index], after))
        emit(assignment(node, index, values[index], after));
    }
    return true;
  }
  const shorter = Math.min(values.length, array.length);
  const from = Math.min(marks.from, shorter);
  const tail = Math.min(marks.tail, shorter - from);
  const before = { keys: NO_KEYS, values: values.slice(from, values.length - tail) };
  const after = { keys: NO_KEYS, values: reader.items(node, from, array.length - tail) };
  changesBetween(node, before, after, from).forEach(emit);
  return true;
}

/** What a Map or Set holds under a key. If the key is an object, the collection may have the object or its proxy. */
function memberOf(node: ShadowNode, key: Value, reader: Reader): Value {
  const candidates = isShadow(key) ? [key.raw, key.vueHandle ?? key.raw] : [key];
  const prototype = node.kind === 'map' ? Map.prototype : Set.prototype;
  const position = candidates.findIndex((candidate) => prototype.has.call(node.raw, candidate));
  if (position < 0) return ABSENT;
  return node.kind === 'set' ? key : reader.value(Map.prototype.get.call(node.raw, candidates[position]), node);
}

/** Replays the marks in order, because deleting a key and setting it again moves it to the end. */
function compareKeys(node: ShadowNode, marked: unknown[], reader: Reader, emit: Emit): boolean {
  const isObject = node.kind === 'object';
  const keysFor = (key: Value): readonly Value[] => (node.kind === 'set' ? NO_KEYS : [key]);
  let survivors: Value[] | undefined;
  for (let index = 0; index < marked.length; index++) {
    const isRemoval = marked[index] === REMOVAL;
    const name = marked[isRemoval ? ++index : index];
    if (isObject && reader.isHidden(node, name)) continue;
    // Collections take -0 for 0.
    const key = reader.value(name === 0 ? 0 : name);
    const live = isObject ? reader.property(node, name as PropertyKey, true) : memberOf(node, key, reader);
    const position = positionOf(node, key);
    if (isRemoval || live === ABSENT) {
      if (position >= 0) emit(splice(node, position, [node.values[position]], NO_KEYS, keysFor(key), NO_KEYS));
      if (live !== ABSENT) (survivors ??= []).push(key);
    } else if (position < 0) {
      const newPosition = isObject ? positionForNew(node, key) : node.values.length;
      emit(splice(node, newPosition, NO_KEYS, [live], NO_KEYS, keysFor(key)));
    } else if (!Object.is(node.values[position], live)) emit(assignment(node, position, node.values[position], live));
  }
  // A deletion may have failed, or have been undone past Vue. Then the caller has to compare the whole node.
  return !survivors?.some((key) => positionOf(node, key) < 0);
}
