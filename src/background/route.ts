import { decodeEnvelope, encodeEnvelope } from '../transport/envelope';
import type { FrameInfo, FromFrame, ToFrame, ToPanel } from '../transport/ports';
import type { SafePort } from '../transport/safe-port';

export type PanelPort = SafePort<ToPanel>;

interface RoutedFrame {
  info: FrameInfo;
  port: SafePort<ToFrame>;
  /** By session, the panel that opened it. */
  owners: Map<string, PanelPort>;
}

/**
 * Joins one tab's frames to its panels. The browser says which tab a frame is in, and a frame's port is only ever
 * given to that tab's route, so nothing can cross between tabs.
 */
export class Route {
  private readonly frames = new Map<string, RoutedFrame>();
  private readonly panels = new Set<PanelPort>();

  get hasPanels(): boolean {
    return this.panels.size > 0;
  }

  addPanel(panel: PanelPort): void {
    this.panels.add(panel);
    for (const { info } of this.frames.values()) panel.post({ type: 'frame-connected', frame: info });
  }

  /** A panel that is closed has no time to close its sessions. After the last panel, the frames' ports close too. */
  removePanel(panel: PanelPort): void {
    this.panels.delete(panel);
    for (const [name, { port, owners }] of this.frames) {
      for (const [session, owner] of owners) {
        if (owner === panel) this.toFrame(panel, name, encodeEnvelope('close', session));
      }
      if (this.hasPanels) continue;
      port.close();
      this.frames.delete(name);
    }
  }

  addFrame(info: FrameInfo, port: SafePort<ToFrame>): void {
    this.frames.get(info.name)?.port.close();
    this.frames.set(info.name, { info, port, owners: new Map() });
    this.toAllPanels({ type: 'frame-connected', frame: info });
  }

  removeFrame(name: string): void {
    this.frames.get(name)?.port.close();
    this.frames.delete(name);
    this.toAllPanels({ type: 'frame-gone', name });
  }

  fromFrame(name: string, message: FromFrame): void {
    if (typeof message !== 'string') return this.toAllPanels({ type: 'from-frame', name, message });
    const envelope = decodeEnvelope(message);
    const owner = envelope && this.frames.get(name)?.owners.get(envelope.session);
    owner?.post({ type: 'from-frame', name, message });
  }

  toFrame(panel: PanelPort, name: string, message: ToFrame): void {
    const frame = this.frames.get(name);
    if (!frame) return;
    const envelope = decodeEnvelope(message);
    if (envelope?.kind === 'open' || envelope?.kind === 'resume') frame.owners.set(envelope.session, panel);
    else if (envelope?.kind === 'close') frame.owners.delete(envelope.session);
    frame.port.post(message);
  }

  toAllPanels(message: ToPanel): void {
    for (const panel of this.panels) panel.post(message);
  }
}
