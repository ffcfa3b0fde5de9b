import browser, { type Runtime, type WebNavigation } from 'webextension-polyfill';
import type { FrameInfo, FromFrame, FromPanel, ToFrame, ToPanel } from '../transport/ports';
import { safePort } from '../transport/safe-port';
import { InspectedTab } from './inspected-tab';
import type { PanelPort } from './route';
import { injectTools } from './scripts';

/** By tab id. All of it is rebuilt when the panels reconnect after the background has stopped. */
export const inspectedTabs = new Map<number, InspectedTab>();

function navigated({ tabId, frameId }: Pick<WebNavigation.OnCommittedDetailsType, 'tabId' | 'frameId'>): void {
  inspectedTabs.get(tabId)?.enterFrame(frameId);
}

/** Listens only while there is a panel, or every navigation in the browser would start the background. */
function watchNavigation(): void {
  const { onCommitted } = browser.webNavigation;
  if (inspectedTabs.size === 0) onCommitted.removeListener(navigated);
  else if (!onCommitted.hasListener(navigated)) onCommitted.addListener(navigated);
}

function attach(panel: PanelPort, tabId: number, known: FrameInfo[]): InspectedTab {
  const tab = inspectedTabs.get(tabId) ?? new InspectedTab(tabId);
  inspectedTabs.set(tabId, tab);
  watchNavigation();
  tab.route.addPanel(panel);
  tab.callFrames(known);
  void tab.enterAllFrames();
  return tab;
}

function detach(panel: PanelPort, { route, tabId }: InspectedTab): void {
  route.removePanel(panel);
  if (!route.hasPanels) inspectedTabs.delete(tabId);
  watchNavigation();
}

export function acceptPanel(port: Runtime.Port): void {
  let tab: InspectedTab | undefined;
  const panel: PanelPort = safePort<FromPanel, ToPanel>(browser.runtime, port, {
    received(message) {
      if (message.type === 'to-frame') tab?.route.toFrame(panel, message.name, message.message);
      else if (message.type === 'attach') tab ??= attach(panel, message.tabId, message.frames);
      // A heartbeat. Firefox counts a call of an API as activity, but not a message on a port.
      else void browser.runtime.getPlatformInfo();
    },
    lost: () => tab && detach(panel, tab),
  });
}

export function acceptFrame(port: Runtime.Port): void {
  const { name } = port;
  const { tab, frameId, url = '', origin = 'null' }: Runtime.MessageSender & { origin?: string } = port.sender ?? {};
  const route = tab?.id === undefined ? undefined : inspectedTabs.get(tab.id)?.route;
  if (!route || tab?.id === undefined || frameId === undefined) return port.disconnect();
  injectTools(tab.id, frameId);
  route.addFrame(
    { name, frameId, url, origin },
    safePort<FromFrame, ToFrame>(browser.runtime, port, {
      received: (message) => route.fromFrame(name, message),
      lost: () => route.removeFrame(name),
    }),
  );
}
