import { Channel } from './channel';
import { ALREADY_SERVED, decodeEnvelope, encodeEnvelope, LINK_VERSION } from './envelope';

export interface PageLinkListener {
  /** The texts that the panel left for this site. Called once, before the first `connected`. */
  booted(texts: string[]): void;
  /** A new session began, with a panel that has nothing yet. A session that was running is `disconnected` first. */
  connected(): void;
  /** The session is over, and what it had not delivered is freed. */
  disconnected(): void;
  received(text: string): void;
  /** `congested` has turned false. */
  drained(): void;
}

/** The hook's end of the link. It has at most one session, which the panel begins. */
export class PageEnd {
  private channel: Channel | undefined;
  private booted = false;

  constructor(
    private readonly transmit: (envelope: string) => void,
    private readonly listener: PageLinkListener,
  ) {}

  get congested(): boolean {
    return this.channel?.congested ?? false;
  }

  hello(): void {
    this.transmit(encodeEnvelope('hello', '', LINK_VERSION, this.booted ? ALREADY_SERVED : ''));
  }

  /** Without a session the text is discarded, as the next panel gets everything from the start. */
  send(text: string): void {
    this.channel?.send(text);
  }

  /** What is malformed here was forged by the page's own scripts, and is ignored. */
  receive(raw: unknown): void {
    const envelope = decodeEnvelope(raw);
    if (!envelope) return;
    const { kind, session, count } = envelope;
    const channel = this.channel?.session === session ? this.channel : undefined;
    if (kind === 'probe') this.hello();
    else if (kind === 'boot') this.boot(parseTexts(envelope.text));
    else if (kind === 'close') this.close();
    else if (kind !== 'open' && kind !== 'resume') channel?.receive(envelope);
    else if (channel) this.accept(channel, count);
    else if (kind === 'open') this.open(session);
    else this.transmit(encodeEnvelope('unknown', session));
  }

  private boot(texts: string[]): void {
    if (this.booted) return;
    this.booted = true;
    this.listener.booted(texts);
  }

  private open(session: string): void {
    this.boot([]);
    this.close();
    const { listener, transmit } = this;
    const channel = (this.channel = new Channel(
      session,
      { transmit, received: (text) => listener.received(text), drained: () => listener.drained() },
      Infinity,
    ));
    // Before accepting, since the first command may follow synchronously.
    listener.connected();
    this.accept(channel, 0);
  }

  private accept(channel: Channel, theirCount: number): void {
    channel.suspend();
    this.transmit(encodeEnvelope('accept', channel.session, channel.receivedCount));
    channel.resume(theirCount);
  }

  private close(): void {
    if (!this.channel) return;
    this.channel.suspend();
    this.channel = undefined;
    this.listener.disconnected();
  }
}

function parseTexts(json: string): string[] {
  try {
    const texts: unknown = JSON.parse(json);
    return Array.isArray(texts) ? texts.filter((text) => typeof text === 'string') : [];
  } catch {
    return [];
  }
}
