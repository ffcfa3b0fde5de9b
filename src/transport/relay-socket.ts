import { unwrapped } from './page-claim';
import { CLOSE_CODES, type Heartbeat } from './relay-messages';

const RETRY_MS = [0, 250, 500, 1000, 1000, 1000, 1000, 2000, 2000, 2000, 2000, 2000, 5000];
const HEARTBEAT_MS = 10_000;
/** `WebSocket.OPEN`, a global that Node 20 lacks. */
const OPEN = 1;

// Taken now, before an app's tests can put fake timers or a mock socket in their place.
const { WebSocket: NativeSocket } = globalThis;
const { setTimeout: setTimer, clearTimeout: clearTimer } = unwrapped();

export interface RelaySocketHost<Incoming> {
  address(): URL;
  /** For a host that is no browser. */
  createSocket?(address: URL): WebSocket;
  /**
   * Asks over HTTP whether a socket is worth trying. Firefox delays a socket by up to a minute after failed ones, and
   * no browser tells a script why a socket was refused.
   */
  isReachable(): Promise<boolean>;
  opened(): void;
  received(message: Incoming): void;
  /** The socket is tried again by itself. */
  lost(): void;
  /** The relay has closed the socket because this end broke a rule. It is not tried again. */
  expelled(reason: string): void;
}

/** A WebSocket to the relay that comes back by itself, after a restart of the server or a sleep of the device. */
export class RelaySocket<Incoming, Outgoing> {
  private socket: WebSocket | undefined;
  /** For the next heartbeat while there is a socket, and for the next attempt while there is none. */
  private timer: ReturnType<typeof setTimeout> | undefined;
  private state: 'stopped' | 'waiting' | 'asking' | 'connecting' | 'open' = 'stopped';
  private failures = 0;
  private hasHeard = false;

  constructor(private readonly host: RelaySocketHost<Incoming>) {}

  /** Opens a socket at once, without asking first. */
  connect(): void {
    this.stop();
    const address = this.host.address();
    address.protocol = address.protocol === 'https:' ? 'wss:' : 'ws:';
    const socket = (this.socket = this.host.createSocket?.(address) ?? new NativeSocket(address));
    this.state = 'connecting';
    socket.onopen = () => {
      [this.state, this.failures, this.hasHeard] = ['open', 0, true];
      this.host.opened();
    };
    socket.onmessage = ({ data }) => {
      this.hasHeard = true;
      const message = JSON.parse(data as string) as Incoming;
      if ((message as Partial<Heartbeat>).type !== 'heartbeat') this.host.received(message);
    };
    socket.onclose = ({ code, reason }) => {
      if (code !== CLOSE_CODES.ruleBroken && code !== CLOSE_CODES.tooLarge) return this.lose();
      this.stop();
      this.host.expelled(reason || 'A message was too large.');
    };
    this.awaitAnswer();
  }

  /** Opens a socket as soon as the relay is reachable. */
  async connectWhenReachable(): Promise<void> {
    this.stop();
    this.state = 'asking';
    const isReachable = await this.host.isReachable().catch(() => false);
    if (this.state !== 'asking') return;
    if (isReachable) this.connect();
    else this.retry();
  }

  /** The device is awake or online again, so waiting for a timer would only lose time. */
  hurry(): void {
    if (this.state === 'waiting') void this.connectWhenReachable();
    // If the relay has given the socket up meanwhile, a write is what brings that to light.
    else this.post({ type: 'heartbeat' });
  }

  /** Does nothing while there is no socket: sessions send again what was not acknowledged. */
  post(message: Outgoing | Heartbeat): void {
    if (this.state === 'open' && this.socket?.readyState === OPEN) this.socket.send(JSON.stringify(message));
  }

  /** Tells the relay that this end has left. */
  stop(): void {
    this.release(CLOSE_CODES.left);
    this.state = 'stopped';
  }

  /** A socket that has died in a sleep or a change of network can look open for many minutes. */
  private awaitAnswer(): void {
    this.hasHeard = false;
    this.post({ type: 'heartbeat' });
    this.timer = setTimer(() => (this.hasHeard ? this.awaitAnswer() : this.lose()), HEARTBEAT_MS);
  }

  private lose(): void {
    const wasOpen = this.state === 'open';
    this.retry();
    if (wasOpen) this.host.lost();
  }

  private retry(): void {
    this.release();
    this.state = 'waiting';
    const delay = RETRY_MS[Math.min(this.failures++, RETRY_MS.length - 1)];
    this.timer = setTimer(() => void this.connectWhenReachable(), delay);
  }

  private release(code?: number): void {
    clearTimer(this.timer);
    if (!this.socket) return;
    this.socket.onopen = this.socket.onmessage = this.socket.onclose = null;
    this.socket.close(code);
    this.socket = undefined;
  }
}

/** Calls `hurry` when the page is shown again or the network is back. */
export function hurryOnWake(socket: Pick<RelaySocket<unknown, unknown>, 'hurry'>): void {
  addEventListener('online', () => socket.hurry());
  document.addEventListener('visibilitychange', () => document.hidden || socket.hurry());
}
