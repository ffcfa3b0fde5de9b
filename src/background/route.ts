import type { FrameInfo, FromFrame, ToFrame, ToPanel } from '../transport/ports';
import type { SafePort } from '../transport/safe-port';

/**
 * Joins one tab's frames to its panel. The browser says which tab a frame is in, and a frame's port is only ever
 * given to that tab's route, so nothing can cross between tabs.
 */
export class Route {
  private readonly frames = new Map<string, SafePort<ToFrame>>();

  constructor(readonly panel: SafePort<ToPanel>) {}

  addFrame(frame: FrameInfo, port: SafePort<ToFrame>): void {
    this.frames.get(frame.name)?.close();
    this.frames.set(frame.name, port);
    this.panel.post({ type: 'frame-connected', frame });
  }

  removeFrame(name: string): void {
    this.frames.get(name)?.close();
    this.frames.delete(name);
    this.panel.post({ type: 'frame-gone', name });
  }

  fromFrame(name: string, message: FromFrame): void {
    this.panel.post({ type: 'from-frame', name, message });
  }

  toFrame(name: string, message: ToFrame): void {
    this.frames.get(name)?.post(message);
  }

  close(): void {
    for (const port of this.frames.values()) {
      port.post({ type: 'end' });
      port.close();
    }
    this.frames.clear();
    this.panel.close();
  }
}
