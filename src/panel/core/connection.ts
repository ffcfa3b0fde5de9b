import type { DroppedFrame } from '../../client/frame-faults';
import type { FrameLink, FrameListener } from '../../client/frame-link';
import type { ListedPage } from '../../client/relay-pages';
import type { Position } from '../../stacks/parse-stack';
import type { PageInfo } from '../../transport/ports';
import type { RelayInfo } from '../../transport/relay-messages';
import type { Survey } from './survey';

export type TabConnectionState =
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

export interface TabStatus extends Omit<PageInfo, 'access'> {
  state: TabConnectionState;
  /** Frames that broke the link's rules or refused the panel, until they navigate. */
  dropped: DroppedFrame[];
  /** Changes whenever the top page may be another, as after a reload. */
  visit: number;
}

/** The panel's link to the tab that DevTools inspects. */
export interface TabConnection {
  readonly kind: 'tab';
  readonly status: TabStatus;
  /** Resolves once the next page load will obey it. Rejects with a message for the user. */
  switchSite(host: string, on: boolean): Promise<void>;
  reloadPage(): void;
  /** Gives nothing if the page cannot be read. */
  survey(): Promise<Survey | undefined>;
}

export interface RelayStatus {
  state: 'connecting' | 'connected' | 'reconnecting' | 'refused';
  /** The panel's own. */
  origin: string;
  /** Absent until the relay has let the panel in. */
  info: RelayInfo | undefined;
  refusal: { reason: string; needsToken: boolean } | undefined;
  pages: ListedPage[];
}

/** The link of the panel as a web page, through the relay to any number of pages. */
export interface RelayConnection {
  readonly kind: 'relay';
  readonly status: RelayStatus;
  reloadPage(frame?: FrameLink): void;
  /** Drops the stores of a page that is away. */
  forgetPage(document: string): void;
  useToken(typed: string): void;
  /** Asks for a script or a source map of a frame, or of an imported recording. */
  requestFile(url: URL, signal: AbortSignal, frame?: FrameLink): Promise<Response>;
  /** Resolves to whether the dev server has the file. */
  openInEditor(position: Position): Promise<boolean>;
}

export type Connection = TabConnection | RelayConnection;
export type ConnectionState = Connection['status']['state'];

/** No callback runs before the host's `connect` has returned. */
export interface ConnectionListener extends FrameListener {
  statusChanged(status: Connection['status']): void;
}

export function asTab(connection: Connection | undefined): TabConnection | undefined {
  return connection?.kind === 'tab' ? connection : undefined;
}

export function asRelay(connection: Connection | undefined): RelayConnection | undefined {
  return connection?.kind === 'relay' ? connection : undefined;
}
