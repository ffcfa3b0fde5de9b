import { WINDOW } from '../transport/channel';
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

/** The hook keeps one window on its way, and two just after a reconnection. Beyond this, it is not the hook. */
export const MAX_UNCREDITED = 4 * WINDOW;
/** How long a session waits for the panel after the background has stopped. */
export const GRACE_MS = 15_000;

export interface RelayHost {
  toPage(envelope: string): void;
  /** The page has a store. Resolves to its boot texts, once it may connect. */
  start(): Promise<string[]>;
  /** Gives nothing if the extension is gone. */
  connect(name: string, listener: PortListener<ToFrame>): SafePort<FromFrame> | undefined;
}

/**
 * Passes envelopes between a frame and the background, and holds the page to the limits on size and rate: this is
 * the first place that the page cannot tamper with. It keeps a port only while a panel is attached to the tab.
 */
export class Relay {
  private name = FRAME_PORT + randomName();
  private state: 'silent' | 'starting' | 'ready' = 'silent';
  private outdated = false;
  private port: SafePort<FromFrame> | undefined;
  private muted = false;
  private uncredited = 0;
  private wokenMeanwhile = false;
  private inSession = false;
  private grace: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly host: RelayHost) {}

  fromPage(raw: unknown): void {
    if (this.state === 'silent') void this.greet(raw);
    if (!this.port || this.muted) return;
    if (typeof raw !== 'string') return this.mute('malformed');
    if (raw.length > MAX_ENVELOPE_LENGTH) return this.mute('oversized');
    this.uncredited += costOf(raw);
    if (this.uncredited > MAX_UNCREDITED) return this.mute('flooding');
    this.port.post(raw);
  }

  /** A panel may be attached. Returns the name by which it would know this document. */
  wake(): string {
    // The port may be dead already, with the news still on its way.
    if (this.port) this.wokenMeanwhile = true;
    else if (this.state === 'ready') this.connect();
    return this.name;
  }

  /** The page enters the back/forward cache. The panel drops its stores, so it will return as a new document. */
  freeze(): void {
    this.wokenMeanwhile = false;
    this.closePort();
    this.endSession();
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
    this.wokenMeanwhile = this.muted = false;
    this.uncredited = 0;
    this.port = this.host.connect(this.name, {
      received: (message) => this.fromPanel(message),
      lost: () => this.lost(),
    });
    if (this.outdated) this.mute('outdated');
  }

  private fromPanel(message: ToFrame): void {
    if (typeof message === 'string') {
      this.inSession = true;
      this.stopGrace();
      this.host.toPage(message);
    } else if (message.type === 'credit') {
      this.uncredited -= message.cost;
    } else {
      this.endSession();
      this.lost();
    }
  }

  private lost(): void {
    this.closePort();
    if (this.inSession) this.grace ??= setTimeout(() => this.endSession(), GRACE_MS);
    if (this.wokenMeanwhile) this.connect();
  }

  private mute(fault: FrameFault): void {
    this.muted = true;
    this.port?.post({ type: 'fault', fault });
  }

  private closePort(): void {
    this.port?.close();
    this.port = undefined;
  }

  private endSession(): void {
    this.stopGrace();
    if (this.inSession) this.host.toPage(encodeEnvelope('close'));
    this.inSession = false;
  }

  private stopGrace(): void {
    clearTimeout(this.grace);
    this.grace = undefined;
  }
}
