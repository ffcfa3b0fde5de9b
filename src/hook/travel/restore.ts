import { isSplice, type Change } from '../../model/graph/change';
import { copyContent, isLeaf, type Content } from '../../model/graph/graph';
import { writesFor } from '../reactivity/writes';
import { sameContent } from '../shadow/compare';
import { ExtrasNode, isShadow, writtenPastVue, type ShadowNode } from '../nodes/node';
import { findNode } from '../nodes/node-table';
import { isVeryHoley } from '../shadow/reader';
import type { Shadow } from '../shadow/shadow';
import { Writer } from './write';

/** Where a node's changes fell: on single slots, or on everything from a position on. */
interface Touched {
  slots: Set<number>;
  from: number;
}

/** The live contents of objects that a jump has brought back, from before it wrote to them. */
export type Borrowed = Map<ShadowNode, Content>;

/**
 * Makes the live objects follow a shadow that has moved by `changes`, at a cost that follows their size. The nodes that
 * `entered` the state may have been changed while they were out, so they are written whole.
 */
export function restore(shadow: Shadow, changes: Change[], entered: ShadowNode[], borrowed?: Borrowed): void {
  const { reader, reactivity } = shadow;
  const writer = new Writer(shadow, true);
  const touched = new Map<ShadowNode, Touched>();
  const unseen = new Set<ShadowNode>();
  for (const change of changes) {
    const node = change.node as ShadowNode;
    // Kept by node, because the changes of a `travel` entry have no such flag.
    if (change.unnoticed || !reactivity.fits) writtenPastVue.add(node);
    if (node.refs === 0) continue;
    let where = touched.get(node);
    if (!where) touched.set(node, (where = { slots: new Set(), from: Infinity }));
    if (isSplice(change) || node.kind === 'set') where.from = Math.min(where.from, change.position);
    else where.slots.add(change.position);
    const isUnobserved = reactivity.vue === 2 && !node.vueHandle && node.kind !== 'ref';
    if (writtenPastVue.has(node) || node.kind === 'date' || node.kind === 'error' || isUnobserved) unseen.add(node);
  }

  reactivity.untracked(() => {
    const returned = new Set(entered);
    for (const node of returned) {
      if (node.refs === 0 || isLeaf(node.kind)) continue;
      shadow.noticeNamed(node);
      if (node.extras) returned.add(node.extras as ShadowNode);
      touched.delete(node);
      const live = reader.content(node, true);
      if (borrowed && !borrowed.has(node)) borrowed.set(node, live === node ? copyContent(node) : live);
      if (!sameContent(live, node)) writer.whole(node, node);
    }
    for (const [node, { slots, from }] of touched) {
      const isPlainArray = node.kind === 'array' && !node.extras && !isVeryHoley(node.raw as unknown[]);
      if (node instanceof ExtrasNode || (!isPlainArray && (from < Infinity || node.kind === 'array'))) {
        writer.whole(node, node);
        continue;
      }
      for (const position of slots)
        if (position < Math.min(from, node.values.length)) writer.slot(node, node, position);
      if (from < Infinity) writer.items(node, node.values, from);
    }
    if (unseen.size > 0) refresh(shadow, unseen);
  });
}

/** Gives objects that are out of the state again the contents that they had there. */
export function giveBack(shadow: Shadow, borrowed: Borrowed): void {
  const writer = new Writer(shadow, true);
  shadow.reactivity.untracked(() => {
    // An object can have two nodes. What was borrowed first stands, unless it is in the state under the other.
    for (const [node, content] of [...borrowed].reverse()) {
      if (node.refs > 0 || findNode(node.raw, shadow)?.refs) continue;
      if (!sameContent(shadow.reader.content(node, false), content)) writer.whole(node, content);
    }
  });
  borrowed.clear();
}

/** Vue cannot see into these nodes, so it is told of every slot on the way to them. */
export function refresh(shadow: Shadow, nodes: Set<ShadowNode>): void {
  const holders = new Map<ShadowNode, [holder: ShadowNode, at: number][]>([[shadow.root, []]]);
  // A Map's iterator also visits what is added meanwhile.
  for (const node of holders.keys()) {
    const hold = (child: unknown, position: number): void => {
      if (typeof child !== 'object' || !child) return;
      const known = holders.get(child as ShadowNode);
      if (known) known.push([node, position]);
      else holders.set(child as ShadowNode, [[node, position]]);
    };
    node.values.forEach(hold);
    if (node.kind === 'map') node.keys.forEach(hold);
    hold(node.extras, -1);
  }
  const writes = writesFor(shadow.reactivity);
  const stale = new Set(nodes);
  for (const node of stale) {
    for (const [holder, position] of holders.get(node) ?? []) {
      stale.add(holder);
      const key = holder.kind === 'array' ? String(position) : holder.keys[position];
      const isKeyed = position >= 0 && (holder.kind === 'array' || holder.kind === 'object');
      writes.touch(holder.raw, isKeyed ? ((isShadow(key) ? key.raw : key) as PropertyKey) : undefined);
    }
  }
}
