// Loads only inside the extension: the polyfill throws anywhere else. The types are in core/connection.ts.
import browser from 'webextension-polyfill';
import { PANEL_PORT, type Request } from '../../transport/ports';
import { safePort } from '../../transport/safe-port';
import { readSurvey, SURVEY_SCRIPT } from '../core/survey';
import { TabLink, type OpenPort } from './tab-link';
import type { ConnectionListener, TabConnection } from '../core/connection';

const openPort: OpenPort = (listener) =>
  browser.runtime?.id ? safePort(browser.runtime, browser.runtime.connect({ name: PANEL_PORT }), listener) : undefined;

/** Attaches to the inspected tab. This is the moment at which a site that is not on gets the hook. */
export function connectToTab(listener: ConnectionListener): TabConnection {
  const link = new TabLink(browser.devtools.inspectedWindow.tabId, openPort, listener);
  queueMicrotask(() => link.connect());
  return {
    kind: 'tab',
    get status() {
      return link.status;
    },
    async switchSite(host, on) {
      await browser.runtime.sendMessage({ type: 'switch-site', site: { host, on } } satisfies Request);
    },
    reloadPage: () => void browser.devtools.inspectedWindow.reload({}),
    survey: () =>
      browser.devtools.inspectedWindow.eval(SURVEY_SCRIPT).then(
        // Recent releases of Chromium give the value itself, where Firefox and the polyfill give `[value, error]`.
        (answer) => readSurvey([answer].flat()[0]),
        () => undefined,
      ),
  };
}
