import type { FrameInfo, FromPanel, PageInfo, ToPanel } from '../../transport/ports';
import type { PortListener, SafePort } from '../../transport/safe-port';
import { frameLabel } from '../../client/frame-label';
import { FrameSession } from '../../client/frame-session';
import type { ConnectionListener, TabConnectionState, TabStatus } from '../core/connection';
import { droppedAmong } from '../../client/frame-faults';

/** Both browsers stop the background after 30 idle seconds, and a navigation would then go unseen for a moment. */
const HEARTBEAT_MS = 20_000;
const RETRY_MS = [0, 100, 500, 2000];

/** Opens a port to the background. Gives nothing once the extension has been updated or removed. */
export type OpenPort = (listener: PortListener<ToPanel>) => SafePort<FromPanel> | undefined;

/** Keeps the panel attached to its tab through the background, and has a session with each frame that has a store. */
export class TabLink {
  private readonly frames = new Map<string, { info: FrameInfo; session: FrameSession }>();
  private port: SafePort<FromPanel> | undefined;
  private phase: TabConnectionState = 'connecting';
  private page: PageInfo = { access: 'granted', protocol: '', origin: '', recordsFromLoad: false, sites: [] };
  private visit = 0;
  private failures = 0;
  private heartbeat: ReturnType<typeof setInterval> | undefined;
  private reported = '';

  constructor(
    private readonly tabId: number,
    private readonly openPort: OpenPort,
    private readonly listener: ConnectionListener,
  ) {}

  get status(): TabStatus {
    const { access, ...page } = this.page;
    const frames = [...this.frames.values()].map(({ session }) => ({ ...session.frame, fault: session.fault }));
    const dropped = droppedAmong(frames);
    let state = this.phase;
    if (state === 'connected' && access !== 'granted') state = access;
    else if (state === 'connected' && frames.some(({ fault }) => fault === 'outdated')) state = 'outdated-page';
    return { ...page, state, dropped, visit: this.visit };
  }

  connect(): void {
    this.port = this.openPort({ received: (message) => this.receive(message), lost: () => this.lost() });
    if (!this.port) return this.stop();
    this.port.post({ type: 'attach', tabId: this.tabId, frames: [...this.frames.values()].map(({ info }) => info) });
    this.heartbeat ??= setInterval(() => this.port?.post({ type: 'heartbeat' }), HEARTBEAT_MS);
    this.report();
  }

  private receive(message: ToPanel): void {
    if (message.type === 'from-frame') return this.frames.get(message.name)?.session.receive(message.message);
    if (message.type === 'frame-connected') this.addFrame(message.frame);
    else if (message.type === 'frame-gone') this.removeFrame(message.name);
    else {
      this.page = message.page;
      this.visit++;
      this.phase = 'connected';
      this.failures = 0;
    }
    this.report();
  }

  private addFrame(info: FrameInfo): void {
    const { name, frameId, url, origin } = info;
    // A new document can connect before the news that the one it replaced has gone.
    for (const other of this.frames.values()) {
      if (other.info.frameId === frameId && other.info.name !== name) this.removeFrame(other.info.name);
    }
    const frame = { document: name, url, origin, isTop: frameId === 0 };
    const session =
      this.frames.get(name)?.session ??
      new FrameSession(
        { ...frame, label: this.freeLabel(frameLabel(frame)) },
        {
          listener: this.listener,
          post: (message) => this.port?.post({ type: 'to-frame', name, message }),
          faulted: () => this.report(),
        },
      );
    this.frames.set(name, { info, session });
    session.connect();
  }

  /** Frames can share an address. */
  private freeLabel(address: string): string {
    const taken = new Set([...this.frames.values()].map(({ session }) => session.frame.label));
    let label = address;
    for (let count = 2; taken.has(label); count++) label = `${address} (${count})`;
    return label;
  }

  private removeFrame(name: string): void {
    const frame = this.frames.get(name);
    this.frames.delete(name);
    frame?.session.close();
  }

  private lost(): void {
    this.port = undefined;
    for (const { session } of this.frames.values()) session.suspend();
    this.phase = 'reconnecting';
    setTimeout(() => this.connect(), RETRY_MS[Math.min(this.failures++, RETRY_MS.length - 1)]);
    this.report();
  }

  /** The extension is gone. The frames stay open, so that what was recorded can still be read and exported. */
  private stop(): void {
    this.port?.close();
    this.port = undefined;
    clearInterval(this.heartbeat);
    this.heartbeat = undefined;
    for (const { session } of this.frames.values()) session.suspend();
    this.phase = 'outdated-panel';
    this.report();
  }

  private report(): void {
    const { status } = this;
    const summary = JSON.stringify(status);
    if (summary === this.reported) return;
    this.reported = summary;
    this.listener.statusChanged(status);
  }
}
