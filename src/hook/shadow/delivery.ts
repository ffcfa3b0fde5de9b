import { MAX_CLIENTS } from '../../protocol/messages';
import type { ShadowNode } from '../nodes/node';

const TICK = 1 << MAX_CLIENTS;
const CLIENT_BITS = TICK - 1;

/**
 * Knows which nodes each client has. A client is known here by its index, which is below `MAX_CLIENTS`.
 *
 * A client loses all nodes when its history restarts, and the nodes outside the state when it sweeps. Neither event
 * walks the nodes: each only moves a clock on. `node.sent` is the clock's time at the node's last update, plus one bit
 * for each client that had the node then. A node is updated whenever it enters or leaves the state, so since its last
 * update it has been either inside or outside the state throughout, which tells what the later events did to it.
 */
export class Delivery {
  /** A multiple of `TICK`, which leaves the low bits for the clients. */
  private clock = 0;
  /** By client, the times of the last restart, and of the last sweep or restart. */
  private readonly restarted: number[] = [];
  private readonly emptied: number[] = [];

  /** The client has no nodes. */
  restart(client: number): void {
    this.swept(client);
    this.restarted[client] = this.clock;
  }

  /** The client may have dropped any node that is outside the state. */
  swept(client: number): void {
    this.emptied[client] = this.clock += TICK;
  }

  /** True when the client lacks the node. From then on the node counts as sent. */
  claim(client: number, node: ShadowNode): boolean {
    const holders = this.holders(node, node.refs > 0 ? this.restarted : this.emptied);
    const bit = 1 << client;
    node.sent = this.clock + (holders | bit);
    return (holders & bit) === 0;
  }

  entered(node: ShadowNode): void {
    if (node.sent > 0) node.sent = this.clock + this.holders(node, this.emptied);
  }

  left(node: ShadowNode): void {
    if (node.sent > 0) node.sent = this.clock + this.holders(node, this.restarted);
  }

  /** The bits of the clients that still have the node. `losses` holds the times at which clients lost such nodes. */
  private holders({ sent }: ShadowNode, losses: number[]): number {
    let holders = sent & CLIENT_BITS;
    if (holders === 0 || sent >= this.clock) return holders;
    for (let client = 0; client < losses.length; client++) if (losses[client] > sent) holders &= ~(1 << client);
    return holders;
  }
}
