import { MAX_CLIENTS } from '../protocol/messages';
import { Channel } from './channel';
import { encodeEnvelope, type Envelope } from './envelope';

/** The hook's way to one client. */
export interface SessionLink {
  /** Sends a text of any size, in order. */
  send(text: string): void;
  /** True while too much is unacknowledged. Stop sending, and go on at `drained`. */
  readonly congested: boolean;
}

export interface SessionListener {
  received(text: string): void;
  /** `congested` has turned false. */
  drained(): void;
  /** The session is over, and its undelivered texts are freed. */
  closed(): void;
}

/**
 * The hook's end of the link. Each client's session has a channel of its own, so a slow client holds up no other.
 * The page's own scripts can forge envelopes: bad ones are ignored, and forged sessions count towards `MAX_CLIENTS`.
 */
export class PageEnd {
  private readonly sessions = new Map<string, { channel: Channel; listener: SessionListener }>();

  constructor(
    private readonly transmit: (envelope: string) => void,
    private readonly opened: (link: SessionLink) => SessionListener,
  ) {}

  receive(envelope: Envelope): void {
    const { kind, session, count } = envelope;
    const channel = this.sessions.get(session)?.channel;
    if (kind === 'close') this.close(session);
    else if (channel && (kind === 'open' || kind === 'resume')) this.accept(channel, count);
    else if (channel) channel.receive(envelope);
    else if (kind === 'open') this.open(session);
    else this.transmit(encodeEnvelope('unknown', session));
  }

  private open(session: string): void {
    if (this.sessions.size >= MAX_CLIENTS) this.closeOneStalled();
    if (this.sessions.size >= MAX_CLIENTS) return this.transmit(encodeEnvelope('full', session));
    const channel: Channel = new Channel(
      session,
      { transmit: this.transmit, received: (text) => listener.received(text), drained: () => listener.drained() },
      Infinity,
    );
    // Before accepting, since the first command may follow synchronously.
    const listener = this.opened(channel);
    this.sessions.set(session, { channel, listener });
    this.accept(channel, 0);
  }

  /** A client that vanished without closing its session acknowledges nothing, and must not keep new clients out. */
  private closeOneStalled(): void {
    const stalled = [...this.sessions.values()].find(({ channel }) => channel.congested)?.channel.session;
    if (stalled === undefined) return;
    this.close(stalled);
    this.transmit(encodeEnvelope('unknown', stalled));
  }

  private accept(channel: Channel, theirCount: number): void {
    channel.suspend();
    this.transmit(encodeEnvelope('accept', channel.session, channel.receivedCount));
    channel.resume(theirCount);
  }

  private close(name: string): void {
    const session = this.sessions.get(name);
    this.sessions.delete(name);
    session?.channel.suspend();
    session?.listener.closed();
  }
}
