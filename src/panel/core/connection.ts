import type { LinkFault } from '../../transport/envelope';
import type { PageInfo } from '../../transport/ports';
import type { Survey } from './survey';

/** A session with the hook of one document. It outlives a stopped background, but not a navigation. */
export interface FrameLink {
  /** Unique to the session. */
  id: string;
  /** As the browser reported it when the session began. */
  url: string;
  /** `"null"` for a sandboxed frame. */
  origin: string;
  isTop: boolean;
  /** The host for the top page; host and path for a frame. */
  label: string;
  /** Delivers a text of any size, exactly once and in order, unless the frame closes first. */
  send(text: string): void;
}

export type ConnectionState =
  | 'connecting'
  | 'connected'
  /** The background stopped. Frames stay open, and commands wait. */
  | 'reconnecting'
  /** The page holds the hook of an earlier install: reload the page. */
  | 'outdated-page'
  /** The extension was updated under this panel: reopen DevTools and reload the page. */
  | 'outdated-panel'
  /** The user has withdrawn the extension's access to this site. */
  | 'no-permission'
  /** The browser lets no extension into this page. */
  | 'restricted';

export interface DroppedFrame {
  label: string;
  /** `full`: the frame has as many clients as it takes. */
  fault: LinkFault | 'full';
}

export interface TabStatus extends Omit<PageInfo, 'access'> {
  state: ConnectionState;
  /** Frames that broke the link's rules or refused the panel, until they navigate. */
  dropped: DroppedFrame[];
  /** Changes whenever the top page may be another, as after a reload. */
  visit: number;
}

/** No callback runs before `connectToTab` has returned. */
export interface TabListener {
  /** A frame has a store. */
  frameOpened(frame: FrameLink): void;
  frameClosed(frame: FrameLink): void;
  received(frame: FrameLink, text: string): void;
  statusChanged(status: TabStatus): void;
}

export interface TabConnection {
  readonly status: TabStatus;
  /** Resolves once the next page load will obey it. Rejects with a message for the user. */
  switchSite(host: string, on: boolean): Promise<void>;
  reloadPage(): void;
  /** Gives nothing if the page cannot be read. */
  survey(): Promise<Survey | undefined>;
}
