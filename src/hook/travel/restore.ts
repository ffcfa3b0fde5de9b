import { isSplice } from '../../model/graph/change';
import { copyContent, isLeaf, type Content } from '../../model/graph/graph';
import { ExtrasNode, isShadow, writtenPastVue, type ShadowNode } from '../nodes/node';
import { findNode } from '../nodes/node-table';
import { writesFor } from '../reactivity/writes';
import type { RecordedStore } from '../recording/recorded-store';
import { sameContent } from '../shadow/compare';
import { isVeryHoley } from '../shadow/reader';
import type { Shadow } from '../shadow/shadow';
import { markForNeighbours, writeBesideNeighbours } from './neighbours';
import type { ShadowMove } from './shadow-move';
import { Writer } from './write';

/** The positions that a node's changes have hit: single `slots`, and all positions `from` a splice on. */
interface ChangedPositions {
  slots: Set<number>;
  from: number;
}

/**
 * A jump brings objects back that had left the state, and overwrites them. The app may have used them for something else
 * meanwhile, so their contents are saved here until the visit ends.
 */
export type ContentsOutsideState = Map<ShadowNode, Content>;

/** Runs the hook's own writes to the live objects, which the shadow has taken already, so that they make no entry. */
export function writeUnrecorded(store: RecordedStore, write: () => void, act = 'Jump'): void {
  const { recorder, modes } = store;
  writeBesideNeighbours(store, act, () => modes.during('restoring', write));
  // The barrier has marked these writes like any others. The flush clears the marks, and finds no change.
  if (recorder.mode === 'on') recorder.flush(false);
}

/**
 * Makes the live objects follow a shadow that has moved, at a cost that follows the size of the move. An object that has
 * entered the state may have been changed while it was out, so all its slots are written.
 */
export function restore(shadow: Shadow, { changes, entered }: ShadowMove, saved?: ContentsOutsideState): void {
  const { reader, reactivity } = shadow;
  const writer = new Writer(shadow, true);
  const touched = new Map<ShadowNode, ChangedPositions>();
  const hiddenFromVue = new Set<ShadowNode>();
  for (const change of changes) {
    const node = change.node as ShadowNode;
    // The fact is kept for the node, because a later `travel` entry's changes lack the `unnoticed` flag.
    if (change.unnoticed || !reactivity.fits) writtenPastVue.add(node);
    if (node.refs === 0) continue;
    let where = touched.get(node);
    if (!where) touched.set(node, (where = { slots: new Set(), from: Infinity }));
    if (isSplice(change) || node.kind === 'set') where.from = Math.min(where.from, change.position);
    else where.slots.add(change.position);
    const isUnobserved = reactivity.vue === 2 && !node.vueHandle && node.kind !== 'ref';
    if (writtenPastVue.has(node) || node.kind === 'date' || node.kind === 'error' || isUnobserved)
      hiddenFromVue.add(node);
  }

  reactivity.untracked(() => {
    const returned = new Set(entered);
    for (const node of returned) {
      if (node.refs === 0 || isLeaf(node.kind)) continue;
      shadow.updater.noticeNamed(node);
      if (node.extras) returned.add(node.extras as ShadowNode);
      touched.delete(node);
      const live = reader.content(node, true);
      if (saved && !saved.has(node)) saved.set(node, live === node ? copyContent(node) : live);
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
    if (hiddenFromVue.size > 0) refresh(shadow, hiddenFromVue);
  });
  markForNeighbours(changes);
}

/** At the end of a visit, gives the objects that are out of the state again the contents that `restore` saved. */
export function restoreOutsideState(shadow: Shadow, saved: ContentsOutsideState): void {
  const writer = new Writer(shadow, true);
  shadow.reactivity.untracked(() => {
    // One object can have two nodes. The content that was saved first wins, unless either node is in the state.
    for (const [node, content] of [...saved].reverse()) {
      if (node.refs > 0 || findNode(node.raw, shadow)?.refs) continue;
      if (!sameContent(shadow.reader.content(node, false), content)) writer.whole(node, content);
    }
  });
  saved.clear();
}

/** Vue cannot see writes to these nodes' objects, so it is told of a change in every slot on the paths to them. */
export function refresh(shadow: Shadow, nodes: Set<ShadowNode>): void {
  const holders = new Map<ShadowNode, [holder: ShadowNode, position: number][]>([[shadow.root, []]]);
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
