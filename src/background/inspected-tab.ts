import browser from 'webextension-polyfill';
import { WAKE, type FrameInfo } from '../transport/ports';
import { describePage } from './page-info';
import { Route } from './route';
import { injectInto } from './scripts';

/** A tab that has one panel or more. Whatever its site, its frames get the scripts for as long as a panel stays. */
export class InspectedTab {
  readonly route = new Route();
  /** Whether the current top page took the scripts. */
  private entered = Promise.resolve(false);
  private reports = 0;

  constructor(readonly tabId: number) {}

  /** Calls the frames that have a store, and reports which of the frames that a panel knew have gone meanwhile. */
  callFrames(known: FrameInfo[]): void {
    // Sending fails where no frame listens, which only means that none has a store.
    const wake = (options: { frameId?: number }): Promise<unknown> =>
      browser.tabs.sendMessage(this.tabId, WAKE, options).catch(() => undefined);
    void wake({});
    for (const { frameId, name } of known) {
      void wake({ frameId }).then((answer) => answer !== name && this.route.removeFrame(name));
    }
  }

  async enterAllFrames(): Promise<void> {
    this.enterFrame(0);
    const frames = await browser.webNavigation.getAllFrames({ tabId: this.tabId }).catch(() => null);
    for (const { frameId } of frames ?? []) if (frameId !== 0) this.enterFrame(frameId);
  }

  enterFrame(frameId: number): void {
    const entered = injectInto(this.tabId, frameId);
    if (frameId !== 0) return;
    this.entered = entered;
    void this.report();
  }

  /** Tells the panels about the top page. An answer that a later one has overtaken is dropped. */
  async report(): Promise<void> {
    const report = ++this.reports;
    const page = await describePage(this.tabId);
    // Without the permission, Chromium leaves the injection waiting for the user.
    if (page.access !== 'no-permission') page.access = (await this.entered) ? 'granted' : 'restricted';
    if (report === this.reports) this.route.toAllPanels({ type: 'page', page });
  }
}
