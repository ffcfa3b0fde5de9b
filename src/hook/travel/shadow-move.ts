import type { Change } from '../../model/graph/change';
import type { GraphNode } from '../../model/graph/graph';
import type { ShadowNode } from '../nodes/node';
import type { Shadow } from '../shadow/shadow';
import { mergeDuplicateNodes } from './duplicate-nodes';

/** Applies changes to the shadow in several steps, and gathers all that the live objects then have to follow. */
export class ShadowMove {
  readonly changes: Change[] = [];
  /** The nodes that the changes have brought into the state. */
  readonly entered: ShadowNode[] = [];

  constructor(
    private readonly shadow: Shadow,
    private readonly beforeChange?: (node: GraphNode) => void,
  ) {}

  apply(changes: Change[]): void {
    for (const change of changes) this.beforeChange?.(change.node);
    for (const node of this.shadow.updater.move(changes)) this.entered.push(node);
    for (const change of changes) this.changes.push(change);
  }

  /** Applies changes that bring in a module's state from another moment. It returns them, with any that they call for. */
  graft(changes: Change[]): Change[] {
    const from = this.entered.length;
    this.apply(changes);
    const merges = mergeDuplicateNodes(this.shadow.members.table, changes, this.entered.slice(from));
    this.apply(merges);
    return [...changes, ...merges];
  }
}
