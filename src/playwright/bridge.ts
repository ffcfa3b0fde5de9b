// Runs in each frame before the hook, with or without the extension. The session lives here in the page, so that the
// hook's messages never wait for an acknowledgement from the test, and are out before a navigation destroys the page.
import { ClientSession } from '../client/session';
import type { CommandMessage } from '../protocol/commands';
import { emitEnvelope, onEnvelope, TO_CLIENT, TO_PAGE } from '../transport/dom-events';
import { decodeEnvelope } from '../transport/envelope';
import { RECEIVER, SENDER, type Receiver } from './bridge-names';

const deliver = (globalThis as unknown as Record<string, Receiver>)[RECEIVER];

const forward = (text: string): void => void deliver(session.id, location.href, text).catch(() => {});
const session: ClientSession = new ClientSession({
  transmit: (envelope) => emitEnvelope(TO_PAGE, envelope),
  received: forward,
  ended: () => {},
});

/** Playwright drops what a page sends at `pagehide`, so nothing may wait that long. */
function flush(): void {
  // The test's own commands count from 1.
  const command: CommandMessage<'flush'> = { id: 0, store: 0, name: 'flush', args: { fromNowOn: true } };
  session.send(JSON.stringify(command));
}

let isConnected = false;

onEnvelope(TO_CLIENT, (raw) => {
  if (decodeEnvelope(raw)?.kind !== 'hello') return session.receive(raw);
  // The hook says `hello` again whenever the extension probes for it.
  if (isConnected) return;
  isConnected = true;
  // No messages, but the test now knows that this document has a store to ask about.
  forward('[]');
  session.connect();
  // Not at once, as the app is in the middle of making its store.
  queueMicrotask(flush);
  addEventListener('beforeunload', flush, true);
});

Object.defineProperty(globalThis, Symbol.for(SENDER), {
  value: (id: string, text: string): boolean => id === session.id && (session.send(text), true),
});
