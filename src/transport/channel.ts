import { costOf, encodeEnvelope, MAX_PART_LENGTH, type Envelope, type LinkFault } from './envelope';

/** The cost that may be on its way at once. It also bounds the time that one `send` takes from the page. */
export const WINDOW = 2 << 20;
/** Acknowledging by cost, not by message or by timer, halves the messages and works in throttled pages. */
export const ACK_EVERY = 1 << 18;
/** For each session, the hook keeps one window on its way, and two just after a reconnection. More is a flood. */
export const MAX_UNCREDITED = 4 * WINDOW;
export const CONGESTED_ABOVE = 4 << 20;
/** Half of the longest string that V8 can hold. */
export const MAX_MESSAGE_LENGTH = 1 << 28;

export interface ChannelListener {
  transmit(envelope: string): void;
  received(text: string): void;
  drained(): void;
}

interface QueuedPart {
  kind: 'part' | 'last';
  text: string;
}

/**
 * One end of a session: messages of any size, exactly once and in order, over a carrier that keeps order but
 * may lose everything from some point until it is reconnected. The carrier may answer synchronously.
 *
 * `parts` holds the parts numbered from `acknowledged` up to `queued`; those below `transmitted` are on their way.
 */
export class Channel {
  private readonly parts = new Map<number, QueuedPart>();
  private acknowledged = 0;
  private transmitted = 0;
  private queued = 0;
  private queuedCost = 0;
  private transmittedCost = 0;
  private live = false;
  private pumping = false;

  private partial = '';
  private costSinceAck = 0;
  /** The number of parts received, from which the other end resumes. */
  receivedCount = 0;
  congested = false;

  constructor(
    readonly session: string,
    private readonly listener: ChannelListener,
    private readonly maxMessageLength = MAX_MESSAGE_LENGTH,
  ) {}

  send(text: string): void {
    let start = 0;
    do {
      const slice = text.slice(start, (start += MAX_PART_LENGTH));
      this.parts.set(this.queued++, { kind: start < text.length ? 'part' : 'last', text: slice });
      this.queuedCost += costOf(slice);
    } while (start < text.length);
    this.pump();
    if (this.queuedCost > CONGESTED_ABOVE) this.congested = true;
  }

  /** The carrier is gone: keep what is sent until `resume`. */
  suspend(): void {
    this.live = false;
  }

  /** Transmits again from the first part that the other end lacks. */
  resume(theirCount: number): LinkFault | undefined {
    if (theirCount < this.acknowledged || theirCount > this.transmitted) return 'malformed';
    this.release(theirCount);
    this.transmitted = theirCount;
    this.transmittedCost = 0;
    this.live = true;
    this.acknowledgeIfDue();
    this.advance();
  }

  /** Takes a `part`, `last` or `ack` of this session. */
  receive({ kind, count, text }: Envelope): LinkFault | undefined {
    if (kind === 'ack') {
      if (count > this.transmitted) return 'malformed';
      this.release(count);
      this.advance();
      return;
    }
    if ((kind !== 'part' && kind !== 'last') || count > this.receivedCount) return 'malformed';
    if (count < this.receivedCount) return;
    if (text.length > MAX_PART_LENGTH || this.partial.length + text.length > this.maxMessageLength) return 'oversized';
    // Endless short parts would fill the memory long before they reached the limit on length.
    if (kind === 'part' && text.length < MAX_PART_LENGTH) return 'malformed';

    const message = this.partial + text;
    this.partial = kind === 'part' ? message : '';
    this.receivedCount++;
    this.costSinceAck += costOf(text);
    try {
      if (kind === 'last') this.listener.received(message);
    } finally {
      this.acknowledgeIfDue();
    }
  }

  private acknowledgeIfDue(): void {
    if (this.costSinceAck < ACK_EVERY || !this.live) return;
    this.costSinceAck = 0;
    this.listener.transmit(encodeEnvelope('ack', this.session, this.receivedCount));
  }

  private release(count: number): void {
    for (; this.acknowledged < count; this.acknowledged++) {
      const cost = costOf(this.parts.get(this.acknowledged)!.text);
      this.parts.delete(this.acknowledged);
      this.queuedCost -= cost;
      this.transmittedCost -= cost;
    }
  }

  private advance(): void {
    this.pump();
    if (!this.congested || this.queuedCost > CONGESTED_ABOVE) return;
    this.congested = false;
    this.listener.drained();
  }

  private pump(): void {
    if (this.pumping) return;
    this.pumping = true;
    try {
      while (this.live && this.transmitted < this.queued && this.transmittedCost < WINDOW) {
        const number = this.transmitted++;
        const { kind, text } = this.parts.get(number)!;
        this.transmittedCost += costOf(text);
        this.listener.transmit(encodeEnvelope(kind, this.session, number, text));
      }
    } finally {
      this.pumping = false;
    }
  }
}
