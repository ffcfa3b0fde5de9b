// What the content scripts, the background, the panel and the popup say to each other. Only envelopes come from the page.
import type { Site } from '../protocol/sites';
import type { LinkFault } from './envelope';

export const PANEL_PORT = 'panel';
/** A content script's port is named with this prefix and a random name for its document. */
export const FRAME_PORT = 'frame:';

/** The extension-storage key of the text that the hook is booted with, on one origin or (`*`) on all. */
export function bootKey(origin: string): string {
  return `boot:${origin}`;
}

/** `outdated`: the frame's hook came from an earlier install of the extension. */
export type FrameFault = LinkFault | 'outdated';

/** A string is an envelope, which goes to the panel that has its session. A fault goes to every panel of the tab. */
export type FromFrame = string | { type: 'fault'; fault: FrameFault };
/** `credit` gives back the cost of the envelopes of one session that its panel has dealt with. */
export type ToFrame = string | { type: 'credit'; session: string; cost: number };

/** Sent to a tab's frames when a panel attaches. Those with a store connect, and answer with their port's name. */
export const WAKE = 'wake';

/** From a content script: its frame's hook has a client that came through the relay, and needs the tools. */
export const WANTS_TOOLS = 'wants-tools';

/** One document in one frame. The browser supplies all of it but the port's name, which the content script picks. */
export interface FrameInfo {
  name: string;
  frameId: number;
  url: string;
  origin: string;
}

export type PageAccess = 'granted' | 'no-permission' | 'restricted';

export interface PageInfo {
  access: PageAccess;
  /** Such as `https:`. */
  protocol: string;
  /** The top page's origin, or `''` where it has none. */
  origin: string;
  /** The top page's site, unless it has none to switch. */
  site?: string;
  recordsFromLoad: boolean;
  /** Sites that are on, then local addresses that are off. */
  sites: Site[];
}

export type FromPanel =
  /** `frames` are those that the panel knew before the background stopped. */
  | { type: 'attach'; tabId: number; frames: FrameInfo[] }
  | { type: 'to-frame'; name: string; message: ToFrame }
  | { type: 'heartbeat' };

export type ToPanel =
  | { type: 'page'; page: PageInfo }
  | { type: 'frame-connected'; frame: FrameInfo }
  | { type: 'frame-gone'; name: string }
  | { type: 'from-frame'; name: string; message: FromFrame };

/** One-off requests from the extension's own pages. `switch-site` is answered once the next page load will obey it. */
export type Request = { type: 'switch-site'; site: Site } | { type: 'describe-page'; tabId: number };
