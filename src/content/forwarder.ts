import { MAX_UNCREDITED } from '../transport/channel';
import {
  ALREADY_SERVED,
  costOf,
  decodeEnvelope,
  encodeEnvelope,
  LINK_VERSION,
  MAX_ENVELOPE_LENGTH,
  randomName,
} from '../transport/envelope';
import { FRAME_PORT, type FrameFault, type FromFrame, type ToFrame } from '../transport/ports';
import type { PortListener, SafePort } from '../transport/safe-port';

/** How long a session waits for its panel after the background has stopped. */
export const GRACE_MS = 15_000;

export interface ForwarderHost {
  toPage(envelope: string): void;
  /** The page has a store. Resolves to its boot texts, once it may connect. */
  start(): Promise<string[]>;
  /** Gives nothing if the extension is gone. */
  connect(name: string, listener: PortListener<ToFrame>): SafePort<FromFrame> | undefined;
}

/** A session that a panel has opened through this forwarder. */
interface ForwardedSession {
  uncredited: number;
  /** Runs from the loss of the port until the panel resumes the session. */
  grace?: ReturnType<typeof setTimeout>;
}

/**
 * Passes envelopes between a frame and the background, and holds the page to the limits on size and rate: this is
 * the first place that the page cannot tamper with. It keeps a port only while a panel is attached to the tab.
 * The sessions of other carriers, such as the Playwright fixture's, use the same DOM events, and are left alone.
 */
export class Forwarder {
  private name = FRAME_PORT + randomName();
  private state: 'silent' | 'starting' | 'ready' = 'silent';
  private outdated = false;
  private port: SafePort<FromFrame> | undefined;
  /** Why nothing more is passed on through this port. */
  private fault: FrameFault | undefined;
  private wokenMeanwhile = false;
  private readonly sessions = new Map<string, ForwardedSession>();

  constructor(private readonly host: ForwarderHost) {}

  fromPage(raw: unknown): void {
    if (this.state === 'silent') void this.greet(raw);
    if (!this.port || this.fault) return;
    if (typeof raw !== 'string') return this.mute('malformed');
    if (raw.length > MAX_ENVELOPE_LENGTH) return this.mute('oversized');
    const envelope = decodeEnvelope(raw);
    if (!envelope) return this.mute('malformed');
    const session = this.sessions.get(envelope.session);
    if (!session || session.grace !== undefined) return;
    session.uncredited += costOf(raw);
    if (session.uncredited > MAX_UNCREDITED) return this.mute('flooding');
    this.port.post(raw);
  }

  /** A panel may be attached. Returns the name by which a panel would know this document. */
  wake(): string {
    // The port may be dead already, with the news still on its way.
    if (this.port) this.wokenMeanwhile = true;
    else if (this.state === 'ready') this.connect();
    return this.name;
  }

  /** The page enters the back/forward cache. Panels drop its stores, so it will return as a new document. */
  freeze(): void {
    this.wokenMeanwhile = false;
    this.closePort();
    for (const name of this.sessions.keys()) this.closeSession(name);
    this.name = FRAME_PORT + randomName();
  }

  private async greet(raw: unknown): Promise<void> {
    const hello = decodeEnvelope(raw);
    if (hello?.kind !== 'hello') return;
    this.state = 'starting';
    this.outdated = hello.count !== LINK_VERSION || hello.text === ALREADY_SERVED;
    this.host.toPage(encodeEnvelope('boot', '', 0, JSON.stringify(await this.host.start())));
    this.state = 'ready';
    this.connect();
  }

  private connect(): void {
    this.wokenMeanwhile = false;
    this.fault = undefined;
    this.port = this.host.connect(this.name, {
      received: (message) => this.fromPanel(message),
      lost: () => this.lost(),
    });
    if (this.outdated) this.mute('outdated');
  }

  private fromPanel(message: ToFrame): void {
    if (typeof message !== 'string') {
      const session = this.sessions.get(message.session);
      if (session) session.uncredited -= message.cost;
      return;
    }
    const envelope = decodeEnvelope(message);
    if (envelope?.kind === 'close') return this.closeSession(envelope.session);
    if (envelope?.kind === 'open' || envelope?.kind === 'resume') {
      // A panel that attached after the fault has not heard of it.
      if (this.fault) return this.mute(this.fault);
      clearTimeout(this.sessions.get(envelope.session)?.grace);
      this.sessions.set(envelope.session, { uncredited: 0 });
    }
    this.host.toPage(message);
  }

  private lost(): void {
    this.closePort();
    for (const [name, session] of this.sessions) session.grace ??= setTimeout(() => this.closeSession(name), GRACE_MS);
    if (this.wokenMeanwhile) this.connect();
  }

  private mute(fault: FrameFault): void {
    this.fault = fault;
    this.port?.post({ type: 'fault', fault });
  }

  private closePort(): void {
    this.port?.close();
    this.port = undefined;
  }

  private closeSession(name: string): void {
    clearTimeout(this.sessions.get(name)?.grace);
    if (this.sessions.delete(name)) this.host.toPage(encodeEnvelope('close', name));
  }
}
