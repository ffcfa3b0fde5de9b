import browser, { type Runtime } from 'webextension-polyfill';
import { SITES_KEY } from '../protocol/sites';
import { FRAME_PORT, PANEL_PORT, WANTS_TOOLS, type Request } from '../transport/ports';
import { acceptFrame, acceptPanel, inspectedTabs } from './connections';
import { describePage } from './page-info';
import { injectTools } from './scripts';
import { applySiteSettings, saveSite } from './site-settings';

/** A content script runs in a web page's process, and may ask for nothing beyond its own frame. */
function isOwnPage(sender: Runtime.MessageSender | undefined): boolean {
  return sender?.url?.startsWith(browser.runtime.getURL('')) ?? false;
}

browser.runtime.onConnect.addListener((port) => {
  if (port.name === PANEL_PORT && isOwnPage(port.sender)) acceptPanel(port);
  else if (port.name.startsWith(FRAME_PORT)) acceptFrame(port);
  else port.disconnect();
});

browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) => {
  const { tab, frameId } = sender;
  if (message === WANTS_TOOLS && tab?.id !== undefined && frameId !== undefined) injectTools(tab.id, frameId);
  if (!isOwnPage(sender)) return undefined;
  const request = message as Request;
  if (request.type === 'switch-site') return saveSite(request.site);
  return request.type === 'describe-page' ? describePage(request.tabId) : undefined;
});

browser.storage.local.onChanged.addListener((changes) => {
  if (!(SITES_KEY in changes)) return;
  void applySiteSettings().then(() => inspectedTabs.forEach((tab) => void tab.report()));
});

browser.permissions.onAdded.addListener(() => inspectedTabs.forEach((tab) => void tab.enterAllFrames()));
browser.permissions.onRemoved.addListener(() => inspectedTabs.forEach((tab) => void tab.report()));

// An update clears the registered scripts. Listening makes the browser start the background at these moments.
browser.runtime.onInstalled.addListener(() => void applySiteSettings());
browser.runtime.onStartup.addListener(() => void applySiteSettings());
void applySiteSettings();
