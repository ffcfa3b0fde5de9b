import { copyContent, isKeyed, isLeaf, type Content, type Value } from '../../model/graph/graph';
import { unwrap } from '../../model/graph/versions';
import { markRange } from '../nodes/mark-writes';
import { isShadow, pushChildren, type ShadowNode } from '../nodes/node';
import { isShallowRef } from '../reactivity/ref-fields';
import { toRaw } from '../reactivity/vue3';
import { sameContent } from '../shadow/compare';
import { PlatformNode } from '../shadow/platform-node';
import { refresh } from '../travel/restore';
import type { WatchedStore } from '../travel/watched-store';
import { Writer } from '../travel/write';
import { renew } from './renew';

type DraftContent = Content & { keys: Value[] };

/** New contents for live objects, gathered first so that a mistake leaves the app as it was. */
export class Draft {
  private readonly contents = new Map<ShadowNode, DraftContent>();

  constructor(private readonly store: WatchedStore) {}

  /** The draft's copy of a node's slots, which the caller may change. */
  of(node: ShadowNode): DraftContent {
    let content = this.contents.get(node);
    if (!content) this.contents.set(node, (content = { ...copyContent(node), keys: [...node.keys] }));
    return content;
  }

  /** Gives the node these slots and no others. */
  replace(node: ShadowNode, keys: Value[], values: Value[]): void {
    const old = new Map<Value, Value>(
      node.values.map((value, index) => [isKeyed(node.kind) ? node.keys[index] : index, value]),
    );
    const kept = values.map((value, index) => this.through(old.get(isKeyed(node.kind) ? keys[index] : index), value));
    this.contents.set(node, { keys, values: kept });
  }

  /**
   * The value to put in a slot that holds `old`. If `old` is a ref, the ref stays in the slot and gets `value`, because
   * the app reads the ref through a variable of its own.
   */
  through(old: Value, value: Value): Value {
    let ref: ShadowNode | undefined;
    const seen = new Set<Value>();
    for (let next = old; isShadow(next) && next.kind === 'ref' && !seen.has(next); next = next.values[0]) {
      seen.add((ref = next));
      if (next.values[0] === value) return old;
    }
    // A readonly or shallow proxy is recorded like a ref, but cannot be assigned.
    if (!ref || toRaw(ref.raw) !== ref.raw || seen.has(value)) return value;
    this.of(ref).values[0] = value;
    return old;
  }

  /** Writes the draft as one entry. Returns the objects that did not accept their new contents. */
  commit(label: string): ShadowNode[] {
    const { shadow, adapter } = this.store;
    const { reader, reactivity } = shadow;
    const writer = new Writer(shadow);
    const refused = this.spareViews();
    const changed = [...this.contents].filter(([node, content]) => !sameContent(node, content));
    const unseen = this.unseenAmong(changed.map(([node]) => node));
    const edited = new Set(changed.map(([node]) => node.raw));
    this.store.edit(label, () =>
      reactivity.untracked(() => {
        for (const [node, content] of changed) {
          writer.whole(node, content);
          markRange(node.raw);
          if (!holds(reader.content(node, false), content, isKeyed(node.kind))) refused.push(node);
        }
        if (unseen.size > 0) refresh(shadow, unseen);
        adapter.edited?.((value) => renew(value, edited));
      }),
    );
    return refused;
  }

  /**
   * The app never reads an adapter's view, only the refs and objects in it. So those stay, and take the content of what
   * was to replace them. Returns the views for which that is not enough, such as one that was to get a new key.
   */
  private spareViews(): ShadowNode[] {
    const { adapter } = this.store;
    const refused: ShadowNode[] = [];
    // A Map's iterator also visits what is added meanwhile.
    for (const [node, { keys, values }] of adapter.isView ? this.contents : []) {
      if (!adapter.isView?.(node.raw)) continue;
      const kept = { keys: [...node.keys], values: [...node.values] };
      const fits = node.keys.map((key, position) => {
        if (!keys.includes(key)) return false;
        const wanted = values[keys.indexOf(key)];
        // On Vue 2, a property of the view can pass a write on to the app's ref.
        if (Reflect.getOwnPropertyDescriptor(node.raw, key as string)?.set) kept.values[position] = wanted;
        return this.refill(kept.values[position], wanted);
      });
      this.contents.set(node, kept);
      if (keys.length !== node.keys.length || fits.includes(false)) refused.push(node);
    }
    return refused;
  }

  /** Gives the object in a slot the content of another. It gives false if the two are not of one kind. */
  private refill(slot: Value, wanted: Value): boolean {
    const own = unwrap(slot, 0);
    if (Object.is(slot, wanted) || own === wanted) return true;
    if (!isShadow(own) || !isShadow(wanted) || own.kind !== wanted.kind || isLeaf(own.kind)) return false;
    const { keys, values } = this.store.shadow.reader.content(wanted, false);
    this.replace(own, [...keys], values);
    return true;
  }

  /** The nodes that Vue does not watch, so that components must be told of a write to them. */
  private unseenAmong(nodes: ShadowNode[]): Set<ShadowNode> {
    const { root, reactivity } = this.store.shadow;
    const isBlind = ({ kind, raw, reading, vueHandle }: ShadowNode): boolean =>
      kind === 'ref'
        ? isShallowRef(raw)
        : kind === 'date' || reading === 'frozen' || (reactivity.vue === 2 && !vueHandle);
    const hidden = reach([...reach([root])].filter(isBlind));
    return new Set(nodes.filter((node) => (hidden.has(node) || node instanceof PlatformNode) && node.kind !== 'ref'));
  }
}

/** These nodes and all that they hold. */
function reach(stack: ShadowNode[]): Set<ShadowNode> {
  const nodes = new Set<ShadowNode>();
  for (let node; (node = stack.pop());) if (!nodes.has(node) && nodes.add(node)) pushChildren(node, stack);
  return nodes;
}

/** Whether `live` has the wanted slots. Key order does not count, since an object sorts its numeric keys. */
function holds(live: Content, wanted: Content, keyed: boolean): boolean {
  if (!keyed) return sameContent(live, wanted);
  const slots = new Map<Value, Value>(live.keys.map((key, index) => [key, live.values[index]]));
  return (
    slots.size === wanted.keys.length &&
    wanted.keys.every((key, index) => Object.is(slots.get(key), wanted.values[index]))
  );
}
