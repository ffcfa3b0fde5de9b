import * as v from 'valibot';
import type { WebSocket } from 'ws';
import type { LinkFault } from '../transport/envelope';
import { CLOSE_CODES, type Heartbeat } from '../transport/relay-messages';
import { structureLength } from './json-structure';

/** Room for the longest envelope, even if JSON has to escape every character of it. */
export const MAX_MESSAGE_BYTES = 4 * 2 ** 20;
export const MAX_MESSAGES_PER_SECOND = 5000;
/** What may wait for a peer that has stopped reading. Its socket is then cut, and it catches up when it returns. */
const MAX_UNREAD_BYTES = 64 * 2 ** 20;
/** A peer that has not answered one ping by the next is taken for gone, as a phone that sleeps is. */
const PING_MS = 15_000;

/** No message has more than a few fields. */
const MAX_STRUCTURE_BYTES = 200;
const HEARTBEAT = Buffer.from(JSON.stringify({ type: 'heartbeat' } satisfies Heartbeat));

const REASONS: Record<LinkFault, string> = {
  malformed: 'A message was malformed.',
  oversized: `A message was larger than ${MAX_MESSAGE_BYTES / 2 ** 20} MB.`,
  flooding: 'Messages came faster than the relay allows.',
};

/** `left`: the peer said goodbye. `lost`: only the connection broke. A fault: the relay has expelled the peer. */
export type Departure = 'left' | 'lost' | LinkFault;

export interface PeerListener<Incoming> {
  /** Gives a fault to have the peer expelled. */
  received(message: Incoming): LinkFault | undefined;
  /** Called once, and last. */
  departed(how: Departure): void;
}

/** One socket of the relay, to a page or a client. It holds the other end to the limits on size, rate and form. */
export class Peer<Incoming, Outgoing> {
  private allowance = MAX_MESSAGES_PER_SECOND;
  private refilledAt = performance.now();
  private isAnswering = true;
  private hasDeparted = false;
  private readonly pings = setInterval(() => this.ping(), PING_MS).unref();

  constructor(
    private readonly socket: WebSocket,
    private readonly schema: v.GenericSchema<unknown, Incoming>,
    private readonly listener: PeerListener<Incoming>,
  ) {
    socket.on('message', (data, isBinary) => this.take(() => (isBinary ? 'malformed' : this.read(data as Buffer))));
    socket.on('ping', () => this.take(() => undefined));
    socket.on('pong', () => this.take(() => undefined));
    // `ws` has begun to close the socket by now. Without a listener, the error would end the dev server.
    socket.on('error', ({ code }: NodeJS.ErrnoException) => {
      this.depart(code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH' ? 'oversized' : 'malformed');
    });
    socket.on('close', (code) =>
      this.depart(code === CLOSE_CODES.left || code === CLOSE_CODES.goingAway ? 'left' : 'lost'),
    );
  }

  send(message: Outgoing | Heartbeat): void {
    if (this.socket.bufferedAmount > MAX_UNREAD_BYTES) this.socket.terminate();
    else if (!this.hasDeparted) this.socket.send(JSON.stringify(message));
  }

  /** Ends the connection in a way that has the other end try again. */
  disconnect(reason: string): void {
    this.socket.close(CLOSE_CODES.restart, reason);
    // A peer that sleeps would never finish the handshake, and so keep the server from closing.
    this.socket.terminate();
    this.depart('lost');
  }

  private take(handle: () => LinkFault | undefined): void {
    if (this.hasDeparted) return;
    this.isAnswering = true;
    const fault = this.isWithinRate() ? handle() : 'flooding';
    if (!fault) return;
    this.socket.close(fault === 'oversized' ? CLOSE_CODES.tooLarge : CLOSE_CODES.ruleBroken, REASONS[fault]);
    this.depart(fault);
  }

  private read(data: Buffer): LinkFault | undefined {
    if (data.length > MAX_MESSAGE_BYTES) return 'oversized';
    if (data.equals(HEARTBEAT)) return void this.send({ type: 'heartbeat' });
    if (structureLength(data) > MAX_STRUCTURE_BYTES) return 'malformed';
    let json: unknown;
    try {
      json = JSON.parse(data.toString());
    } catch {
      return 'malformed';
    }
    const parsed = v.safeParse(this.schema, json, { abortEarly: true });
    return parsed.success ? this.listener.received(parsed.output) : 'malformed';
  }

  private isWithinRate(): boolean {
    const now = performance.now();
    const refill = ((now - this.refilledAt) / 1000) * MAX_MESSAGES_PER_SECOND;
    this.allowance = Math.min(this.allowance + refill, MAX_MESSAGES_PER_SECOND) - 1;
    this.refilledAt = now;
    return this.allowance >= 0;
  }

  private ping(): void {
    if (!this.isAnswering) return this.socket.terminate();
    this.isAnswering = false;
    this.socket.ping();
  }

  private depart(how: Departure): void {
    if (this.hasDeparted) return;
    this.hasDeparted = true;
    clearInterval(this.pings);
    this.listener.departed(how);
  }
}
