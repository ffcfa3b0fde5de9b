import { Channel } from '../transport/channel';
import { decodeEnvelope, encodeEnvelope, randomName, type LinkFault } from '../transport/envelope';

/**
 * Why a session is over. `expired`: the page gave up waiting for this client, and a new session can be opened.
 * `full`: the page has as many clients as it takes. Otherwise the page broke the link's rules.
 */
export type SessionEnd = LinkFault | 'expired' | 'full';

export interface ClientSessionListener {
  transmit(envelope: string): void;
  received(text: string): void;
  ended(reason: SessionEnd): void;
}

/**
 * A client's end of one session with one document, over any carrier. Call `connect` when the page has said `hello` and
 * whenever the carrier is back, and pass every envelope from the page to `receive`.
 */
export class ClientSession {
  readonly id = randomName();
  private readonly channel: Channel;
  private state: 'waiting' | 'live' | 'ended' = 'waiting';
  private everAccepted = false;

  constructor(
    private readonly listener: ClientSessionListener,
    maxMessageLength?: number,
  ) {
    this.channel = new Channel(
      this.id,
      {
        transmit: (envelope) => listener.transmit(envelope),
        received: (text) => listener.received(text),
        drained: () => {},
      },
      maxMessageLength,
    );
  }

  connect(): void {
    if (this.state === 'ended') return;
    this.suspend();
    const kind = this.everAccepted ? 'resume' : 'open';
    this.listener.transmit(encodeEnvelope(kind, this.id, this.channel.receivedCount));
  }

  /** The carrier is gone: commands wait for the next `connect`. */
  suspend(): void {
    if (this.state === 'live') this.state = 'waiting';
    this.channel.suspend();
  }

  send(text: string): void {
    if (this.state !== 'ended') this.channel.send(text);
  }

  /** Ends the session and tells the page. */
  close(): void {
    if (this.state === 'ended') return;
    this.state = 'ended';
    this.channel.suspend();
    this.listener.transmit(encodeEnvelope('close', this.id));
  }

  receive(raw: unknown): void {
    if (this.state === 'ended') return;
    const reason = this.take(raw);
    if (!reason) return;
    this.close();
    this.listener.ended(reason);
  }

  private take(raw: unknown): SessionEnd | undefined {
    const envelope = decodeEnvelope(raw);
    if (!envelope) return 'malformed';
    // Within the page, a carrier hears the envelopes of every session.
    if (envelope.session !== this.id) return;
    if (envelope.kind === 'unknown') return this.everAccepted ? 'expired' : 'malformed';
    if (this.state === 'live') return this.channel.receive(envelope);
    if (envelope.kind === 'full') return 'full';
    if (envelope.kind !== 'accept') return;
    this.state = 'live';
    this.everAccepted = true;
    return this.channel.resume(envelope.count);
  }
}
