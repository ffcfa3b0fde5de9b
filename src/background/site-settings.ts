import browser from 'webextension-polyfill';
import {
  readSiteSettings,
  recordsFromLoad,
  siteOf,
  SITES_KEY,
  switchSite,
  type Site,
  type SiteSettings,
} from '../protocol/sites';
import { injectInto, registerScripts } from './scripts';

let lastTask: Promise<unknown> = Promise.resolve();

/** Each task reads and then writes, so they take turns. A failure is its caller's alone. */
function inTurn(task: () => Promise<void>): Promise<void> {
  const result = lastTask.then(task);
  lastTask = result.catch(() => {});
  return result;
}

async function readStored(): Promise<unknown> {
  return (await browser.storage.local.get(SITES_KEY))[SITES_KEY];
}

export async function loadSiteSettings(): Promise<SiteSettings> {
  return readSiteSettings(await readStored());
}

/** Pages that loaded before the first registration, as one named on the browser's command line does, attach late. */
async function catchUp(settings: SiteSettings): Promise<void> {
  const catchUpTab = async (tabId: number): Promise<void> => {
    for (const { frameId, url } of (await browser.webNavigation.getAllFrames({ tabId })) ?? []) {
      const site = siteOf(url);
      if (site && recordsFromLoad(settings, site)) void injectInto(tabId, frameId);
    }
  };
  const tabs = await browser.tabs.query({ discarded: false });
  await Promise.allSettled(tabs.map(({ id }) => id !== undefined && catchUpTab(id)));
}

/** Makes the registered scripts match the stored settings. */
export function applySiteSettings(): Promise<void> {
  return inTurn(async () => {
    const settings = await loadSiteSettings();
    if (await registerScripts(settings)) await catchUp(settings);
  });
}

export async function saveSite(site: Site): Promise<void> {
  await inTurn(async () => browser.storage.local.set({ [SITES_KEY]: switchSite(await readStored(), site) }));
  await applySiteSettings();
}
