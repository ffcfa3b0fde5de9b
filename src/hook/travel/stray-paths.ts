import { isSplice, type Change } from '../../model/graph/change';
import { isLeaf } from '../../model/graph/graph';
import { keyOfSlot, toPath, type PathLink } from '../../model/graph/path';
import { printPath } from '../../model/literal/print';
import type { History } from '../history/history';
import { isShadow, type ShadowNode } from '../nodes/node';
import { findNode } from '../nodes/node-table';
import { laggingSlots, type Awaited } from '../reactivity/awaited';
import type { Shadow } from '../shadow/shadow';

const MAX_PATHS = 20;

/** Lists the paths in one store's state that do not have the value which a jump gave them. */
export class StrayPaths {
  /** Finding a path walks the state, and the status is asked for often. */
  private readonly known = new WeakMap<Awaited, string>();
  private rewritten: string[] = [];

  constructor(
    private readonly shadow: Shadow,
    private readonly history: History,
  ) {}

  /** The app makes these changes again whenever they are undone. */
  noteRewritten(changes: readonly Change[]): void {
    const paths = changes.slice(0, MAX_PATHS).map((change) => {
      const node = change.node as ShadowNode;
      const own = isSplice(change) || node.kind === 'ref' ? [] : [keyOfSlot(node, node.keys, change.position)];
      return printPath([...toPath(this.linkTo(node)), ...own], 0);
    });
    this.rewritten = [...new Set([...this.rewritten, ...paths])].slice(0, MAX_PATHS);
  }

  forgetRewritten(): void {
    this.rewritten = [];
  }

  /** The paths that the app has rewritten, and those of custom refs that do not show their value yet. */
  paths(): string[] {
    const paths = laggingSlots().flatMap((slot) => {
      const node = findNode(slot.raw, this.shadow);
      if (!node?.refs) return [];
      const own = typeof slot.key === 'string' ? [slot.key] : [];
      if (!this.known.has(slot)) this.known.set(slot, printPath([...toPath(this.linkTo(node)), ...own], 0));
      return this.known.get(slot) as string;
    });
    // After a visit, the app's next entry makes what it rewrote old news.
    const { visit, last } = this.history;
    if (!visit && last.kind !== 'travel') this.forgetRewritten();
    return [...this.rewritten, ...paths].slice(0, MAX_PATHS);
  }

  private linkTo(target: ShadowNode): PathLink | undefined {
    const links = new Map<ShadowNode, PathLink | undefined>([[this.shadow.root, undefined]]);
    // A Map's iterator also visits what is added meanwhile.
    for (const [node, parent] of links) {
      if (node === target) return parent;
      if (node.extras) links.set(node.extras as ShadowNode, parent);
      node.values.forEach((child, position) => {
        if (!isShadow(child) || isLeaf(child.kind) || links.has(child)) return;
        links.set(child, node.kind === 'ref' ? parent : { parent, key: keyOfSlot(node, node.keys, position) });
      });
    }
    return undefined;
  }
}
