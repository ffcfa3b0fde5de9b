import type { Runtime } from 'webextension-polyfill';

export interface SafePort<Outgoing> {
  post(message: Outgoing): void;
  /** After this, the listener hears nothing more. */
  close(): void;
}

export interface PortListener<Incoming> {
  received(message: Incoming): void;
  lost(): void;
}

/** A browser port that neither throws nor logs when its other end has gone, which can happen at any moment. */
export function safePort<Incoming, Outgoing>(
  runtime: Pick<Runtime.Static, 'lastError'>,
  port: Runtime.Port,
  listener: PortListener<Incoming>,
): SafePort<Outgoing> {
  let open = true;
  const attempt = (action: () => void): void => {
    try {
      if (open) action();
    } catch {
      // The port is dead, and `onDisconnect` says so.
    }
  };
  port.onMessage.addListener((message) => {
    if (open) listener.received(message as Incoming);
  });
  port.onDisconnect.addListener(() => {
    // Chromium logs an error that nobody reads, in a content script to the app's own console.
    void runtime.lastError;
    if (!open) return;
    open = false;
    listener.lost();
  });
  return {
    post: (message) => attempt(() => port.postMessage(message)),
    close() {
      attempt(() => port.disconnect());
      open = false;
    },
  };
}
