// What a spec can do in both browsers. chromium.ts and firefox.ts implement it.
import type { Panel } from './panel';
import type { Evaluate, Size } from './surface';

export type { Evaluate, Size, Surface, Target } from './surface';

export type Theme = 'light' | 'dark';

export interface PanelOptions {
  theme?: Theme;
  size?: Size;
}

export interface ConsoleMessage {
  /** `log`, `warning`, `error` and so on. */
  type: string;
  text: string;
}

/** A browser tab and its DevTools. */
export interface Tab {
  /** The page's uncaught errors and console output, since the test began. */
  readonly errors: string[];
  readonly console: ConsoleMessage[];
  goto(url: string): Promise<void>;
  reload(): Promise<void>;
  back(): Promise<void>;
  evaluate: Evaluate;
  /** Evaluates in the child frame whose address contains `urlPart`. */
  inFrame(urlPart: string): Evaluate;
  /** Clicks an element of the page, with real input. */
  click(css: string): Promise<void>;
  /** The text of an element of the page. By default, what `kit.mount` shows. */
  text(css?: string): Promise<string | undefined>;
  openPanel(options?: PanelOptions): Promise<Panel>;
  closeDevtools(): Promise<void>;
  /** Switches the theme of the open DevTools. */
  setTheme(theme: Theme): Promise<void>;
}

export interface Driver {
  readonly name: 'chromium' | 'firefox';
  readonly tab: Tab;
  newTab(): Promise<Tab>;
  /** The address of one of the extension's files. */
  extensionUrl(file: string): string;
  /** What the extension's own pages have thrown since the last reset. */
  extensionErrors(): Promise<string[]>;
  /** Leaves one blank tab, no panel and empty extension storage. */
  reset(): Promise<void>;
  close(): Promise<void>;
}

export interface LaunchOptions {
  /** The unpacked extension. By default, the built one. */
  extension?: string;
  /** Further unpacked extensions to load beside it. */
  others?: string[];
  args?: string[];
  /** A folder that outlasts the browser, for a restart. Chromium only. */
  profile?: string;
}

export const collapse = (text: string) => text.replace(/\s+/g, ' ').trim();

export const readText = (css: string) => document.querySelector(css)?.textContent ?? undefined;

/** Source text that calls `script`. tsx wraps inner functions in `__name`, which pages lack. */
export function callSource(script: string | ((argument: never) => unknown), argument?: unknown) {
  if (typeof script === 'string') return script;
  return `((__name) => (${script})(${JSON.stringify(argument)}))((inner) => inner)`;
}
