import type { Browser } from 'webextension-polyfill';
import { emitEnvelope, onEnvelope, TO_CLIENT, TO_PAGE } from '../transport/dom-events';
import { encodeEnvelope } from '../transport/envelope';
import { bootKey, WAKE } from '../transport/ports';
import { safePort } from '../transport/safe-port';
import { Relay } from './relay';

// This script runs on every local page, and the polyfill would be most of its work there. The few calls that it makes
// are the same in both browsers.
declare const chrome: Browser;

/** Chromium leaves a content script running when its extension is updated, but takes its id away. */
function extensionIsAlive(): boolean {
  return Boolean(chrome.runtime?.id);
}

async function readBootTexts(): Promise<string[]> {
  // A sandboxed frame's origin is "null", which it shares with every other one.
  const keys = ['*', window.origin].filter((origin) => origin !== 'null').map(bootKey);
  const stored = extensionIsAlive() ? await chrome.storage.local.get(keys).catch(() => undefined) : undefined;
  return keys.map((key) => stored?.[key]).filter((text) => typeof text === 'string');
}

/** A page that Chromium prerenders belongs to the tab already, but is not the one that the user sees. */
async function untilShown(): Promise<void> {
  if (!('prerendering' in document && document.prerendering)) return;
  await new Promise((resolve) => document.addEventListener('prerenderingchange', resolve, { once: true }));
}

function followPage(relay: Relay): void {
  chrome.runtime.onMessage.addListener((message: unknown, _sender: unknown, respond?: (name: string) => void) => {
    if (message === WAKE) respond?.(relay.wake());
  });
  window.addEventListener('pagehide', (event) => event.isTrusted && event.persisted && relay.freeze());
  window.addEventListener('pageshow', (event) => event.isTrusted && event.persisted && relay.wake());
}

function startRelay(): void {
  const relay: Relay = new Relay({
    toPage: (envelope) => emitEnvelope(TO_PAGE, envelope),
    async start() {
      if (extensionIsAlive()) followPage(relay);
      await untilShown();
      return readBootTexts();
    },
    connect: (name, listener) =>
      extensionIsAlive() ? safePort(chrome.runtime, chrome.runtime.connect({ name }), listener) : undefined,
  });
  onEnvelope(TO_CLIENT, (raw) => extensionIsAlive() && relay.fromPage(raw));
  // The hook may have found a store before this script arrived.
  emitEnvelope(TO_PAGE, encodeEnvelope('probe'));
}

// This global is the extension's own, which the page cannot see. The script is injected again whenever a panel attaches.
const world = globalThis as { relayIsAlive?: () => boolean };
if (!world.relayIsAlive?.()) {
  world.relayIsAlive = extensionIsAlive;
  startRelay();
}
