import type { ShadowNode } from '../nodes/node';

/**
 * Knows which nodes the panel has, with one number in each. A sweep lets the panel drop nodes that are out of the
 * state, and starts a new generation: of the older ones, only nodes that have stayed in the state still count.
 */
export class Delivery {
  private session = 1;
  private generation = 1;

  /** The panel has nothing. */
  restart(): void {
    this.session = ++this.generation;
  }

  swept(): void {
    this.generation++;
  }

  /** True when the panel lacks the node. From then on it counts as sent. */
  claim(node: ShadowNode): boolean {
    if (node.sent === this.generation || (node.refs > 0 && node.sent >= this.session)) return false;
    node.sent = this.generation;
    return true;
  }

  entered(node: ShadowNode): void {
    if (node.sent !== this.generation) node.sent = 0;
  }

  left(node: ShadowNode): void {
    if (node.sent >= this.session) node.sent = this.generation;
  }
}
