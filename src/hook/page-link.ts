import { emitEnvelope, onEnvelope, TO_PAGE, TO_PANEL } from '../transport/dom-events';
import { PageEnd, type PageLinkListener } from '../transport/page-end';

export type { PageLinkListener };

export interface PageLink {
  /** Tells the extension that this frame has a store. Until then the link does nothing. Later calls are ignored. */
  announce(): void;
  /** Sends a text of any size, in order. Without a session it is discarded. */
  send(text: string): void;
  /** True while too much is unacknowledged. Stop sending, and go on at `drained`. */
  readonly congested: boolean;
}

/** The build keeps here what the hook's two bundles share. */
const CLAIM = Symbol.for('storescope');

/** True for the first copy of the hook in this frame. A later copy must do nothing. */
export function claimPage(): boolean {
  return !Object.hasOwn(globalThis, CLAIM) && Reflect.defineProperty(globalThis, CLAIM, { value: {} });
}

/** The listener runs inside DOM events, where the page would see what it throws, and may run during `announce`. */
export function openPageLink(listener: PageLinkListener): PageLink {
  const end = new PageEnd((envelope) => emitEnvelope(TO_PANEL, envelope), listener);
  let announced = false;
  return {
    announce() {
      if (announced) return;
      announced = true;
      onEnvelope(TO_PAGE, (raw) => end.receive(raw));
      end.hello();
    },
    send: (text) => end.send(text),
    get congested() {
      return end.congested;
    },
  };
}
