import { Channel } from '../transport/channel';
import { decodeEnvelope, encodeEnvelope, randomName, type LinkFault } from '../transport/envelope';

export interface ClientEndListener {
  transmit(envelope: string): void;
  received(text: string): void;
  /** The session is over: the page broke the rules, or (`expired`) gave up waiting for the panel to come back. */
  ended(reason: LinkFault | 'expired'): void;
}

/**
 * The panel's end of one session with one frame. It needs no browser API. Call `connect` when the page has said
 * `hello` and whenever the carrier is back, and pass it every envelope from the page.
 */
export class ClientEnd {
  readonly session = randomName();
  private readonly channel: Channel;
  private state: 'waiting' | 'live' | 'ended' = 'waiting';
  private everAccepted = false;

  constructor(
    private readonly listener: ClientEndListener,
    maxMessageLength?: number,
  ) {
    this.channel = new Channel(
      this.session,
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
    this.listener.transmit(encodeEnvelope(kind, this.session, this.channel.receivedCount));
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
    this.listener.transmit(encodeEnvelope('close'));
  }

  receive(raw: unknown): void {
    if (this.state === 'ended') return;
    const reason = this.take(raw);
    if (!reason) return;
    this.close();
    this.listener.ended(reason);
  }

  private take(raw: unknown): LinkFault | 'expired' | undefined {
    const envelope = decodeEnvelope(raw);
    if (!envelope) return 'malformed';
    // Until the page has heard from this end, it may still be talking to an earlier panel or carrier.
    if (envelope.session !== this.session) return;
    if (this.state === 'live') return this.channel.receive(envelope);
    if (envelope.kind === 'unknown') return this.everAccepted ? 'expired' : 'malformed';
    if (envelope.kind !== 'accept') return;
    this.state = 'live';
    this.everAccepted = true;
    return this.channel.resume(envelope.count);
  }
}
