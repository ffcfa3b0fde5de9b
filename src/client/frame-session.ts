import { ACK_EVERY } from '../transport/channel';
import { costOf } from '../transport/envelope';
import type { FrameFault, FromFrame, ToFrame } from '../transport/ports';
import type { FrameDescription, FrameLink, FrameListener } from './frame-link';
import { ClientSession, type SessionEnd } from './session';

type FinalFault = FrameFault | Exclude<SessionEnd, 'expired'>;

export interface FrameSessionHost {
  listener: FrameListener;
  post(message: ToFrame): void;
  faulted(): void;
}

/** What a client keeps for one document: its current session, or the fault that ended the last one for good. */
export class FrameSession {
  fault: FinalFault | undefined;
  private current: { session: ClientSession; link: FrameLink } | undefined;
  private uncredited = 0;

  constructor(
    readonly frame: FrameDescription,
    private readonly host: FrameSessionHost,
  ) {}

  /** The document has a new port or socket. */
  connect(): void {
    this.uncredited = 0;
    if (this.fault) return;
    if (this.current) this.current.session.connect();
    else this.open();
  }

  suspend(): void {
    this.current?.session.suspend();
  }

  receive(message: FromFrame): void {
    if (this.fault) return;
    if (typeof message !== 'string') return this.drop(message.fault);
    if (!this.current) return;
    const { session } = this.current;
    // The content script or the relay passes on no more than the client has caught up with, so a flood cannot queue up here.
    this.uncredited += costOf(message);
    if (this.uncredited >= ACK_EVERY) {
      this.host.post({ type: 'credit', session: session.id, cost: this.uncredited });
      this.uncredited = 0;
    }
    session.receive(message);
  }

  close(): void {
    if (!this.current) return;
    const { session, link } = this.current;
    this.current = undefined;
    session.close();
    this.host.listener.frameClosed(link);
  }

  private open(): void {
    this.uncredited = 0;
    const session = new ClientSession({
      transmit: (envelope) => this.host.post(envelope),
      received: (text) => this.host.listener.received(link, text),
      ended: (reason) => {
        if (reason !== 'expired') return this.drop(reason);
        this.close();
        this.open();
      },
    });
    const link: FrameLink = { ...this.frame, id: session.id, send: (text) => session.send(text) };
    this.current = { session, link };
    session.connect();
    this.host.listener.frameOpened(link);
  }

  private drop(fault: FinalFault): void {
    this.fault = fault;
    this.close();
    this.host.faulted();
  }
}
