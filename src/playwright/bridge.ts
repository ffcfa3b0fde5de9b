// Runs in each frame before the hook, in place of the extension. It holds the session in the page, so that what the
// hook sends never waits for an answer from the test, and is out before a navigation can destroy it.
import type { CommandMessage } from '../protocol/commands';
import { emitEnvelope, onEnvelope, TO_PAGE, TO_PANEL } from '../transport/dom-events';
import { decodeEnvelope } from '../transport/envelope';
import { ClientEnd } from '../client/session';
import { RECEIVER, SENDER, type Receiver } from './bridge-names';

const deliver = (globalThis as unknown as Record<string, Receiver>)[RECEIVER];

const forward = (text: string): void => void deliver(end.session, location.href, text).catch(() => {});
const end: ClientEnd = new ClientEnd({
  transmit: (envelope) => emitEnvelope(TO_PAGE, envelope),
  received: forward,
  ended: () => {},
});

/** Playwright drops what a page sends at `pagehide`, so nothing may wait that long. */
function flush(): void {
  // The test's own commands count from 1.
  const command: CommandMessage<'flush'> = { id: 0, store: 0, name: 'flush', args: { fromNowOn: true } };
  end.send(JSON.stringify(command));
}

onEnvelope(TO_PANEL, (raw) => {
  if (decodeEnvelope(raw)?.kind !== 'hello') return end.receive(raw);
  // No messages, but the test now knows that this document has a store to ask about.
  forward('[]');
  end.connect();
  // Not at once, as the app is in the middle of making its store.
  queueMicrotask(flush);
  addEventListener('beforeunload', flush, true);
});

Object.defineProperty(globalThis, Symbol.for(SENDER), {
  value: (session: string, text: string): boolean => session === end.session && (end.send(text), true),
});
