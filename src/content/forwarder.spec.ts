import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { ALREADY_SERVED, costOf, encodeEnvelope, LINK_VERSION, MAX_ENVELOPE_LENGTH } from '../transport/envelope';
import { MAX_UNCREDITED } from '../transport/channel';
import { Forwarder, GRACE_MS } from './forwarder';

const HELLO = encodeEnvelope('hello', '', LINK_VERSION);
const OPEN = encodeEnvelope('open', 's');
const PART = encodeEnvelope('last', 's');
const CLOSE = encodeEnvelope('close', 's');

async function relayAfter(first) {
  const toPage = [];
  const ports = [];
  const forwarder = new Forwarder({
    toPage: (envelope) => toPage.push(envelope),
    start: async () => ['for all', 'for this origin'],
    connect(name, listener) {
      const port = { name, ...listener, posted: [], closed: false };
      ports.push(port);
      return { post: (message) => port.posted.push(message), close: () => (port.closed = true) };
    },
  });
  forwarder.fromPage(first);
  await vi.advanceTimersByTimeAsync(0);
  return { forwarder, toPage, ports };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe('the forwarder', () => {
  it('does nothing before a hello', async () => {
    const { forwarder, toPage, ports } = await relayAfter('noise');
    forwarder.wake();
    expect([toPage, ports, vi.getTimerCount()]).toEqual([[], [], 0]);
  });

  it('boots the hook and connects, once', async () => {
    const { forwarder, toPage, ports } = await relayAfter(HELLO);
    forwarder.fromPage(HELLO);
    await vi.runAllTimersAsync();
    expect(toPage).toEqual([encodeEnvelope('boot', '', 0, '["for all","for this origin"]')]);
    expect(ports).toHaveLength(1);
  });

  it('keeps no port or timer while there is no panel', async () => {
    const { ports } = await relayAfter(HELLO);
    ports[0].lost();
    expect([ports.length, vi.getTimerCount()]).toEqual([1, 0]);
  });

  it('connects again if a wake overtook the loss of its port', async () => {
    const { forwarder, ports } = await relayAfter(HELLO);
    expect(forwarder.wake()).toBe(ports[0].name);
    ports[0].lost();
    ports[1].lost();
    expect(ports.map(({ name }) => name)).toEqual([ports[0].name, ports[0].name]);
  });

  it('keeps the session if the panel is back in time, and closes it if not', async () => {
    const { forwarder, toPage, ports } = await relayAfter(HELLO);
    ports[0].received(OPEN);
    ports[0].lost();
    forwarder.wake();
    ports[1].received(encodeEnvelope('resume', 's'));
    vi.advanceTimersByTime(GRACE_MS);
    expect(toPage).not.toContain(CLOSE);
    ports[1].lost();
    vi.advanceTimersByTime(GRACE_MS);
    expect(toPage.at(-1)).toBe(CLOSE);
  });

  it('closes the session at once when the panel closes', async () => {
    const { toPage, ports } = await relayAfter(HELLO);
    ports[0].received(OPEN);
    ports[0].received(CLOSE);
    ports[0].lost();
    expect([toPage.at(-1), vi.getTimerCount()]).toEqual([CLOSE, 0]);
  });

  it('closes only the session of a panel that did not come back', async () => {
    const { forwarder, toPage, ports } = await relayAfter(HELLO);
    ports[0].received(OPEN);
    ports[0].received(encodeEnvelope('open', 'other'));
    ports[0].lost();
    forwarder.wake();
    ports[1].received(encodeEnvelope('resume', 'other'));
    forwarder.fromPage(PART);
    vi.advanceTimersByTime(GRACE_MS);
    expect([toPage.filter((envelope) => envelope.startsWith('close')), ports[1].posted]).toEqual([[CLOSE], []]);
  });

  it("neither passes on nor counts the envelopes of another carrier's session", async () => {
    const { forwarder, ports } = await relayAfter(HELLO);
    ports[0].received(OPEN);
    for (let n = 0; n < 10_000; n++) forwarder.fromPage(encodeEnvelope('last', 'fixture', n));
    forwarder.fromPage(PART);
    expect(ports[0].posted).toEqual([PART]);
  });

  it('keeps the credit of each session apart', async () => {
    const { forwarder, ports } = await relayAfter(HELLO);
    const allowed = Math.floor(MAX_UNCREDITED / costOf(PART));
    for (const session of ['s', 't']) {
      ports[0].received(encodeEnvelope('open', session));
      for (let n = 0; n < allowed; n++) forwarder.fromPage(encodeEnvelope('last', session));
    }
    expect(ports[0].posted.filter((message) => typeof message === 'string')).toHaveLength(2 * allowed);
  });

  it('repeats a fault for a panel that attaches later', async () => {
    const { forwarder, toPage, ports } = await relayAfter(HELLO);
    forwarder.fromPage('nonsense');
    ports[0].received(OPEN);
    expect(ports[0].posted).toEqual(Array(2).fill({ type: 'fault', fault: 'malformed' }));
    expect(toPage).not.toContain(OPEN);
  });

  it('returns from the back/forward cache as a new document', async () => {
    const { forwarder, toPage, ports } = await relayAfter(HELLO);
    ports[0].received(OPEN);
    forwarder.freeze();
    expect([toPage.at(-1), ports[0].closed]).toEqual([CLOSE, true]);
    forwarder.wake();
    expect(ports[1].name).not.toBe(ports[0].name);
  });

  it.each([
    ['of another version', encodeEnvelope('hello', '', LINK_VERSION + 1)],
    ['that an earlier install has served', encodeEnvelope('hello', '', LINK_VERSION, ALREADY_SERVED)],
  ])('reports a hook %s', async (_name, hello) => {
    expect((await relayAfter(hello)).ports[0].posted).toEqual([{ type: 'fault', fault: 'outdated' }]);
  });

  it.each([
    ['malformed', { type: 'fault', fault: 'outdated' }],
    ['oversized', 'x'.repeat(MAX_ENVELOPE_LENGTH + 1)],
  ])('passes on nothing once a message is %s', async (fault, raw) => {
    const { forwarder, ports } = await relayAfter(HELLO);
    forwarder.fromPage(raw);
    forwarder.fromPage('more');
    expect(ports[0].posted).toEqual([{ type: 'fault', fault }]);
  });

  it('lets a page run only so far ahead of the panel', async () => {
    const { forwarder, ports } = await relayAfter(HELLO);
    ports[0].received(OPEN);
    ports[0].received({ type: 'credit', session: 's', cost: 10 * costOf(PART) });
    for (let n = 0; n < 100_000; n++) forwarder.fromPage(PART);
    expect(ports[0].posted).toHaveLength(Math.floor(MAX_UNCREDITED / costOf(PART)) + 10 + 1);
    expect(ports[0].posted.at(-1)).toEqual({ type: 'fault', fault: 'flooding' });
  });
});
