// The whole way from a hook's end of the link to a client, over real sockets, which are cut at random moments.
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import WebSocket from 'ws';
import { RelayPages } from '../src/client/relay-pages';
import { HookSessions } from '../src/page/hook-sessions';
import { emitEnvelope, onEnvelope, TO_CLIENT, TO_PAGE } from '../src/transport/dom-events';
import { decodeEnvelope, encodeEnvelope, LINK_VERSION, MAX_PART_LENGTH } from '../src/transport/envelope';
import { PageEnd } from '../src/transport/page-end';
import { runs, TIMEOUT } from './programs/settings';
import { startRelay, TOKEN } from './support/relay-server';

const sockets = new Map<string, WebSocket>();
vi.stubGlobal(
  'WebSocket',
  class extends WebSocket {
    constructor(url: URL) {
      super(url);
      sockets.set(
        url.pathname.split('/').at(-1)!,
        this.on('error', () => {}),
      );
    }
  },
);
const { RelaySocket } = await import('../src/transport/relay-socket');

const step = fc.oneof(
  fc.record({ from: fc.constantFrom('page', 'client'), length: fc.constantFrom(1, 9, 70_000, MAX_PART_LENGTH) }),
  fc.record({ cut: fc.constantFrom('page', 'client', 'relay') }),
  fc.record({ turns: fc.integer({ min: 1, max: 30 }) }),
);

it('delivers every text once and in order, in one session', { timeout: TIMEOUT }, async ({ task }) => {
  const relay = await startRelay();
  const [sent, received] = [0, 1].map(() => ({ page: [], client: [] }));
  const links = {};
  const socketTo = (path: string, host: object) =>
    new RelaySocket({
      address: () => new URL(`${relay.panel}${path}?token=${TOKEN}`),
      isReachable: async () => true,
      expelled: expect.unreachable,
      opened() {},
      ...host,
    });

  const hookEnd = new PageEnd(
    (envelope) => emitEnvelope(TO_CLIENT, envelope),
    (link) => ((links.page = link), { received: (text) => received.client.push(text), drained() {}, closed() {} }),
  );
  onEnvelope(TO_PAGE, (raw) => decodeEnvelope(raw)!.session && hookEnd.receive(decodeEnvelope(raw)!));
  const sessions = new HookSessions({ toRelay: (envelope) => page.post(envelope) });
  onEnvelope(TO_CLIENT, (raw) => sessions.fromHook(raw));
  emitEnvelope(TO_CLIENT, encodeEnvelope('hello', '', LINK_VERSION));
  const page = socketTo('page', {
    opened: () =>
      page.post({
        type: 'page',
        document: 'd',
        url: relay.origin,
        isTop: true,
        wasReloaded: false,
        isReturning: false,
      }),
    received: (envelope) => sessions.fromRelay(envelope),
    lost: () => sessions.suspend(),
  });

  const frameOpened = vi.fn((link) => (links.client = link));
  const pages = new RelayPages({
    listener: { frameOpened, frameClosed() {}, received: (_link, text) => received.page.push(text) },
    post: (message) => client.post(message),
    bootTexts: async () => [],
    changed() {},
  });
  const client = socketTo('client', { received: (message) => pages.receive(message), lost: () => pages.suspend() });
  for (const socket of [page, client]) socket.connect();
  await vi.waitUntil(() => links.page && links.client, 30_000);

  let count = 0;
  const play = async (steps) => {
    for (const { from, length, cut, turns = 0 } of [
      ...steps,
      { from: 'page', length: 1 },
      { from: 'client', length: 1 },
    ]) {
      // With a number of either parity in front, a part ends inside a surrogate pair half of the time.
      if (from) links[from].send((sent[from][sent[from].length] = `${count++ % 20}${'😀'.repeat(length)}`));
      if (cut === 'relay') relay.restart();
      else if (cut) sockets.get(cut)!.terminate();
      for (let left = turns; left > 0; left--) await new Promise(setImmediate);
    }
    const isThrough = (from) => received[from].length >= sent[from].length;
    const hurried = () => ([page, client].forEach((socket) => socket.hurry()), ['page', 'client'].every(isThrough));
    await vi.waitUntil(hurried, { timeout: 20_000, interval: 2 });
    for (const from of ['page', 'client']) {
      expect(received[from].splice(0).join() === sent[from].splice(0).join(), `from the ${from}`).toBe(true);
    }
  };
  try {
    const property = fc.asyncProperty(fc.array(step, { maxLength: 25, size: 'max' }), play);
    await fc.assert(property, { ...runs(15, task), endOnFailure: true });
    expect(frameOpened).toHaveBeenCalledOnce();
  } finally {
    for (const socket of [page, client]) socket.stop();
  }
});
