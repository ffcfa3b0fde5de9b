import { shallowRef } from 'vue';
import { isSiteOn, siteOf } from '../../../protocol/sites';
import type { Action, Notice } from '../../core/contribution';
import type { LiveStore } from '../../core/source';
import type { TabConnection } from '../../core/connection';
import { explainDropped } from '../../../client/frame-faults';

const MISSING = 'Storescope attached to the running app, so earlier history is missing.';

function reloadAction(tab: TabConnection): Action {
  return { label: 'Reload the page', run: () => tab.reloadPage() };
}

function stateNotice(tab: TabConnection): Notice | undefined {
  const { state, site = 'this site' } = tab.status;
  switch (state) {
    case 'outdated-page':
      return {
        text: 'Storescope was updated while this page was open. Reload the page to record it again.',
        tone: 'error',
        actions: [reloadAction(tab)],
      };
    case 'outdated-panel':
      // DevTools' own API has gone with the old version, so there is no button.
      return { text: 'Storescope was updated or turned off. Reopen DevTools and reload the page.', tone: 'error' };
    case 'no-permission':
      return {
        text: `Storescope's permission to access ${site} has been withdrawn. To give it back, click Storescope among the extensions in the browser's toolbar, then "Allow access".`,
        tone: 'error',
      };
    case 'restricted':
      return { text: restriction(tab.status.protocol), tone: 'warning' };
    default:
      return undefined;
  }
}

function restriction(protocol: string): string {
  return protocol === 'file:'
    ? "Storescope may not enter local files. Allow access to file URLs in the browser's settings for the extension, or serve the app from localhost."
    : 'The browser lets no extension into this page. Go to your app in this tab.';
}

/** Explains why the panel cannot reach the page, or some of its frames. */
export function connectionNotices(tab: TabConnection): Notice[] {
  const notice = stateNotice(tab);
  const text = explainDropped(tab.status.dropped);
  if (!text) return notice ? [notice] : [];
  const dropped: Notice = { text, tone: 'error', actions: [reloadAction(tab)] };
  return notice ? [notice, dropped] : [dropped];
}

/** For a store that was running before the hook came: says so, and offers to record from the page's load. */
export function lateNotices(tab: TabConnection): (live: Pick<LiveStore, 'frame' | 'info'> | undefined) => Notice[] {
  // The site shows as on a moment before the browser obeys that, and a reload in between would be late again.
  const isSwitching = shallowRef(false);

  async function switchOn(site: string): Promise<void> {
    isSwitching.value = true;
    await tab.switchSite(site, true).finally(() => (isSwitching.value = false));
  }

  return (live) => {
    if (!live?.info.late) return [];
    // Each frame goes by its own site. A frame at about:blank has the origin of the page that made it.
    const site = siteOf(live.frame.url) ?? siteOf(live.frame.origin);
    if (!site) return [{ text: MISSING, dismissible: true }];
    if (isSiteOn(tab.status.sites, site) && !isSwitching.value) {
      const text = `${MISSING} From its next load, ${site} is recorded from the start.`;
      return [{ text, actions: [reloadAction(tab)], dismissible: true }];
    }
    const record: Action = {
      label: 'Record this site from page load',
      hint: `Run Storescope on ${site} whenever it loads, with DevTools open or not`,
      disabled: isSwitching.value,
      run: () => switchOn(site),
    };
    return [{ text: MISSING, actions: [record], dismissible: true }];
  };
}
