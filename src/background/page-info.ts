import browser from 'webextension-polyfill';
import { listSites, recordsFromLoad, siteOf } from '../protocol/sites';
import type { PageAccess, PageInfo } from '../transport/ports';
import { loadSiteSettings } from './site-settings';

async function accessTo(url: URL | undefined): Promise<PageAccess> {
  // Whether files may be entered is a setting of the browser's, which only an attempt reveals.
  if (url?.protocol === 'file:') return 'granted';
  if (!url || !/^https?:$/.test(url.protocol)) return 'restricted';
  // Chromium can grant one port of a host. Firefox cannot, and refuses a pattern that names one.
  const holds = (host: string): Promise<boolean> =>
    browser.permissions.contains({ origins: [`${url.protocol}//${host}/*`] }).catch(() => false);
  const port = url.port || (url.protocol === 'https:' ? 443 : 80);
  return (await holds(url.hostname)) || (await holds(`${url.hostname}:${port}`)) ? 'granted' : 'no-permission';
}

/** What the browser and the settings say of a tab's top page. It puts nothing into the page. */
export async function describePage(tabId: number): Promise<PageInfo> {
  const top = await browser.webNavigation.getFrame({ tabId, frameId: 0 }).catch(() => null);
  const url = top && URL.canParse(top.url) ? new URL(top.url) : undefined;
  const site = url && siteOf(url.href);
  const [access, settings] = await Promise.all([accessTo(url), loadSiteSettings()]);
  return {
    access,
    protocol: url?.protocol ?? '',
    origin: url && url.origin !== 'null' ? url.origin : '',
    site,
    recordsFromLoad: site !== undefined && recordsFromLoad(settings, site),
    sites: listSites(settings),
  };
}
