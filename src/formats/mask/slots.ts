import { applyChange, invert, isSplice, replaceRange, type Change } from '../../model/graph/change';
import { copyContent, isKeyed, isNode, type GraphNode, type Value } from '../../model/graph/graph';
import { contentAt, type RecordedNode } from '../../model/graph/versions';
import { finish, forEachInSteps, type Steps } from '../steps';

/** `change` is the change that replaced the value. It is absent if the node still holds the value. */
export type SlotVisitor = (key: Value, value: Value, change?: Change) => void;

/**
 * Reads the values that nodes have held at any entry from `first` on. A node keeps its newest content, so this reads
 * backwards.
 */
export class SlotHistory {
  constructor(private readonly first: number) {}

  /** Visits each value with the key that it was under. */
  forEach(node: GraphNode, visit: SlotVisitor): void {
    const content = contentAt(node, Infinity);
    for (let position = 0; position < content.values.length; position++) {
      visit(content.keys[position], content.values[position]);
    }
    const changes = this.changesOf(node);
    if (changes.length === 0) return;
    const keys = isKeyed(node.kind) ? [...content.keys] : [];
    for (const change of changes.reverse()) {
      if (isSplice(change)) {
        change.removed.forEach((value, index) => visit(change.removedKeys[index], value, change));
        replaceRange(keys, change.position, change.addedKeys.length, change.removedKeys);
      } else visit(keys[change.position], change.before, change);
    }
  }

  /** Visits each version of a list that has at most `maxLength` items. The items are on loan. */
  forEachShortVersion(list: GraphNode, maxLength: number, visit: (items: readonly Value[]) => void): void {
    const last = contentAt(list, Infinity);
    const changes = this.changesOf(list).reverse();
    let { length } = last.values;
    if (length <= maxLength) visit(last.values);
    const lengths = changes.map(
      (change) => (length += isSplice(change) ? change.removed.length - change.added.length : 0),
    );
    const needed = lengths.findLastIndex((each) => each <= maxLength) + 1;
    if (needed === 0) return;
    const content = copyContent(last);
    for (const change of changes.slice(0, needed)) {
      applyChange(content, invert(change));
      if (content.values.length <= maxLength) visit(content.values);
    }
  }

  /** All that the roots have ever led to, through the nodes that `admits` lets in. */
  reach(roots: Iterable<Value>, admits: (node: GraphNode) => boolean): Set<GraphNode> {
    return finish(this.reachInSteps(roots, admits));
  }

  *reachInSteps(roots: Iterable<Value>, admits: (node: GraphNode) => boolean): Steps<Set<GraphNode>> {
    const reached = new Set<GraphNode>();
    const add = (value: Value): void => void (isNode(value) && admits(value) && reached.add(value));
    const addSlot = (key: Value, value: Value): void => {
      add(key);
      add(value);
    };
    for (const root of roots) add(root);
    yield* forEachInSteps(reached, (node) => {
      add(node.extras);
      this.forEach(node, addSlot);
    });
    return reached;
  }

  private changesOf(node: GraphNode): Change[] {
    return (node as RecordedNode).versions?.since(this.first) ?? [];
  }
}
