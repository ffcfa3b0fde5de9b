// Further clients for a tab that has a panel.
import { until } from '../../src/cli/until';
import { Client } from '../../src/client/client';
import { ClientSession } from '../../src/client/session';
import { TO_CLIENT, TO_PAGE } from '../../src/transport/dom-events';
import { chromiumSurface } from './chromium-surface';
import type { ChromiumPanel } from './chromium-tab';
import type { Tab } from './driver';
import { describePanel } from './panel';

/**
 * Loads the panel once more, over a corner of the DevTools window. Chromium opens only one such window for a tab
 * on request, but gives every frame of the extension in it the real DevTools API.
 */
export async function openSecondPanel({ frame }: ChromiumPanel) {
  const devtools = frame.page();
  const element = await devtools.evaluateHandle((src) => {
    const style = 'position: fixed; top: 50%; left: 50%; width: 50%; height: 50%; z-index: 9999';
    return document.body.appendChild(Object.assign(document.createElement('iframe'), { src, style }));
  }, frame.url());
  const second = await until('the second panel', () =>
    devtools.frames().find((other) => other !== frame && other.url() === frame.url()),
  );
  return { ...describePanel(chromiumSurface(second)), close: () => element.evaluate((iframe) => iframe.remove()) };
}

/** Runs in the page. It delivers envelopes to the hook, and returns the hook's envelopes since the last call. */
function swapEnvelopes({ envelopes, toPage, toClient }) {
  if (!window.fromHook) performance.addEventListener(toClient, ({ detail }) => window.fromHook.push(detail));
  window.fromHook ??= [];
  for (const detail of envelopes) performance.dispatchEvent(new CustomEvent(toPage, { detail }));
  return window.fromHook.splice(0);
}

/** A client in the test's own process. Its carrier moves only in `exchange`, so between calls the client is stalled. */
export function connectClient(tab: Tab) {
  const outbox: string[] = [];
  const client = new Client((text) => session.send(text));
  const session = new ClientSession({
    transmit: (envelope) => outbox.push(envelope),
    received: (text) => client.receive(text),
    ended: () => client.close(),
  });
  session.connect();

  async function exchange() {
    const envelopes = outbox.splice(0);
    for (const envelope of await tab.evaluate(swapEnvelopes, { envelopes, toPage: TO_PAGE, toClient: TO_CLIENT })) {
      session.receive(envelope);
    }
    return client.stores.get(0)?.status;
  }
  return { client, session, exchange };
}
