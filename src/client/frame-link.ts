/** One document, as its carrier knows it. */
export interface FrameDescription {
  /** The same for every session with this document, and for no other document. */
  document: string;
  /** As the browser reported it when the session began. */
  url: string;
  /** `"null"` for a sandboxed frame. */
  origin: string;
  isTop: boolean;
  /** The host for the top page; host and path for a frame. */
  label: string;
  /** Through a relay: the same for documents that are known to follow each other in one tab, and for no others. */
  tab?: string;
}

/** A session with the hook of one document. It outlives a stopped background or relay, but not a navigation. */
export interface FrameLink extends FrameDescription {
  /** Unique to the session. */
  id: string;
  /** Delivers a text of any size, exactly once and in order, unless the frame closes first. */
  send(text: string): void;
}

export interface FrameListener {
  /** A frame has a store, or may get one. */
  frameOpened(frame: FrameLink): void;
  frameClosed(frame: FrameLink): void;
  received(frame: FrameLink, text: string): void;
}
