import type { CDPSession, Frame, Page } from '@playwright/test';
import { showChromePanel } from '../../src/cli/show-panel';
import { until } from '../../src/cli/until';
import { chromiumSurface, type ChromiumSurface } from './chromium-surface';
import { connectDevtoolsPage } from './devtools-page';
import {
  callSource,
  readText,
  type ConsoleMessage,
  type Evaluate,
  type PanelOptions,
  type Tab,
  type Theme,
} from './driver';
import { describePanel, type Panel } from './panel';

export type ChromiumPanel = Panel & ChromiumSurface;

// These two run in the DevTools window. They are text so that no compiler rewrites their imports.
const UNDOCK = `import('./ui/legacy/legacy.js').then((UI) => UI.DockController.DockController.instance().setDockSide('undocked'))`;

const applyTheme = (theme: Theme) => `(async () => {
  const Common = await import('./core/common/common.js');
  Common.Settings.Settings.instance().moduleSetting('ui-theme').set('${theme === 'dark' ? 'dark' : 'default'}');
})()`;

export class ChromiumTab implements Tab {
  readonly errors: string[] = [];
  readonly console: ConsoleMessage[] = [];
  /** The DevTools window, while it is open. */
  devtools: Page | undefined;
  #frame: Frame | undefined;
  #theme: Theme = 'light';
  /** DevTools tells a panel the theme that it had when it started. */
  #themeAtStart: Theme = 'light';

  constructor(
    readonly page: Page,
    private readonly browser: CDPSession,
    private readonly origin: string,
  ) {
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on('console', (message) => this.console.push({ type: message.type(), text: message.text() }));
  }

  goto = async (url: string) => void (await this.page.goto(url));
  reload = async () => void (await this.page.reload());
  // A page that comes from the back/forward cache fires no load event.
  back = async () => void (await this.page.goBack({ waitUntil: 'commit' }));
  evaluate: Evaluate = (script, argument) => this.page.evaluate(callSource(script, argument));
  click = (css: string) => this.page.click(css);
  text = (css = '#view') => this.evaluate(readText, css);

  inFrame(urlPart: string): Evaluate {
    const find = () => this.page.frames().find((frame) => frame.parentFrame() && frame.url().includes(urlPart));
    return async (script, argument) => (await until(`frame ${urlPart}`, find)).evaluate(callSource(script, argument));
  }

  async openPanel({ theme = this.#theme, size }: PanelOptions = {}): Promise<ChromiumPanel> {
    if (theme !== this.#theme) await this.setTheme(theme);
    if (theme !== this.#themeAtStart) await this.closeDevtools();
    const frame = await this.#showFrame();
    if (!frame.url().includes('panel.html')) await this.#load(frame, 'panel.html');
    await frame.waitForLoadState();
    const panel = describePanel(chromiumSurface(frame));
    if (size) await panel.resize(size);
    return panel;
  }

  async closeDevtools() {
    await this.devtools?.close();
    this.devtools = this.#frame = undefined;
  }

  async setTheme(theme: Theme) {
    await (await this.openDevtools()).evaluate(applyTheme(theme));
    this.#theme = theme;
  }

  /**
   * Unloads the panel but keeps DevTools, which is slow to start. The frame is left on a file of the
   * extension that runs no script, and is returned because the extension's APIs work there.
   */
  async parkPanel(): Promise<Frame> {
    if (this.#theme !== 'light') await this.setTheme('light');
    const frame = await this.#showFrame();
    await this.#load(frame, 'manifest.json');
    await (await frame.frameElement()).evaluate((iframe: HTMLElement) => iframe.removeAttribute('style'));
    return frame;
  }

  async #load(frame: Frame, file: string) {
    await frame.goto(`${this.origin}/${file}`);
  }

  async #showFrame(): Promise<Frame> {
    const devtools = await this.openDevtools();
    if (!this.#frame) {
      const isHiddenPage = (frame: Frame) => frame.url() === `${this.origin}/devtools.html`;
      await connectDevtoolsPage(await until("the extension's page", () => devtools.frames().find(isHiddenPage)));
    }
    await until('the DevTools tab', () => devtools.evaluate(showChromePanel(new URL(this.origin).host)));
    const isPanel = (frame: Frame) => frame.url().startsWith(`${this.origin}/panel.html`);
    return (this.#frame ??= await until('the panel', () => devtools.frames().find(isPanel)));
  }

  async openDevtools(): Promise<Page> {
    if (this.devtools && !this.devtools.isClosed()) return this.devtools;
    const context = this.page.context();
    const session = await context.newCDPSession(this.page);
    const { targetInfo } = await session.send('Target.getTargetInfo');
    await session.detach();

    const known = new Set(context.pages());
    // The Console is the cheapest tab to start on.
    await this.browser.send('Target.openDevTools', { targetId: targetInfo.targetId, panelId: 'console' });
    const isNew = (page: Page) => !known.has(page) && page.url().startsWith('devtools://');
    const devtools = await until('DevTools', () => context.pages().find(isNew));
    await devtools.waitForSelector('.main-tabbed-pane', { state: 'attached' }); // its modules throw until it has started
    await devtools.evaluate(UNDOCK);
    this.#frame = undefined;
    this.#themeAtStart = this.#theme;
    return (this.devtools = devtools);
  }
}
