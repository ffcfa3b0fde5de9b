import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { startRelay } from '../../test/support/relay-server';
import { ask, RawSocket } from '../../test/support/relay-sockets';
import { encodeEnvelope, MAX_PART_LENGTH } from '../transport/envelope';
import { SESSION_GRACE_MS } from '../transport/relay-messages';
import { MAX_MESSAGES_PER_SECOND } from './peer';
import { MAX_CONNECTIONS } from './relay';

const toPage = (socket: number, message: unknown) => ({ type: 'to-page', socket, message });
const introduction = (document: string, url: string) => ({
  type: 'page',
  document,
  url,
  isTop: true,
  wasReloaded: false,
  isReturning: false,
});
const envelopes = ({ received }: RawSocket) => received.filter(({ type }) => type === 'from-page');

/** Two pages, and a client with the session "a" on the first and "b" on the second. */
async function twoPages() {
  const relay = await startRelay();
  const [first, second, client] = [await relay.page('first'), await relay.page('second'), await relay.client()];
  client.send(toPage(1, encodeEnvelope('open', 'a')));
  client.send(toPage(2, encodeEnvelope('open', 'b')));
  for (const socket of [client, first, second]) await socket.settled();
  return { relay, first, second, client };
}

describe('the router', () => {
  it('gives a page’s envelopes only to the client that opened the session', async () => {
    const { relay, first, second, client } = await twoPages();
    const other = await relay.client();
    first.send(encodeEnvelope('last', 'a', 0, 'secret'));
    // A page that has learnt of another page's session.
    second.send(encodeEnvelope('last', 'a', 0, 'forged'));
    other.send(toPage(1, encodeEnvelope('last', 'a', 0, 'not its session')));
    for (const socket of [other, first, second, client, other]) await socket.settled();

    expect(envelopes(client)).toEqual([{ type: 'from-page', socket: 1, message: 'last a 0 secret' }]);
    expect([envelopes(other), first.received, second.received]).toEqual([[], ['open a 0 '], ['open b 0 ']]);
  });

  it.each([
    ['a client’s message', toPage(1, encodeEnvelope('open', 'c'))],
    ['a client’s envelope', encodeEnvelope('resume', 'a')],
    ['a second document', introduction('first', 'http://a/')],
  ])('expels a page that sends %s, and gives it nothing', async (_what, message) => {
    const { first, second, client } = await twoPages();
    second.send(message);
    first.send(encodeEnvelope('last', 'a', 0, 'secret'));
    expect(await second.closed).toEqual([1008, 'A message was malformed.']);
    for (const socket of [first, client]) await socket.settled();
    expect([first.received, second.received]).toEqual([['open a 0 '], ['open b 0 ']]);
    expect(envelopes(client)).toContainEqual({
      type: 'from-page',
      socket: 2,
      message: { type: 'fault', fault: 'malformed' },
    });
  });

  describe.each(['page', 'client'])('closes a %s’s socket with a reason, and serves on', (end) => {
    const malformed = [1008, 'A message was malformed.'];
    it.each([
      ['no JSON', (socket) => socket.send('{'), malformed],
      ['null', (socket) => socket.send('null'), malformed],
      ['no envelope', (socket) => socket.send('"hello"'), malformed],
      ['a wrong field', (socket) => socket.send('{"type":"page","url":7}'), malformed],
      ['deep nesting', (socket) => socket.send('['.repeat(500_000) + ']'.repeat(500_000)), malformed],
      ['a heartbeat with luggage', (socket) => socket.send('{"type":"heartbeat","x":"y"}'), malformed],
      ['bytes', (socket) => socket.send(Buffer.from('"a"')), malformed],
      ['no UTF-8', (socket) => socket.send(Buffer.from([0xff]), { binary: false }), [1007, '']],
      ['5 MB', (socket) => socket.send('x'.repeat(5 << 20)), [1009, 'A message was larger than 4 MB.']],
      ['20 MB', (socket) => socket.send('x'.repeat(20 << 20)), [1009, expect.any(String)]],
    ])('%s', async (_what, send, expected) => {
      const relay = await startRelay();
      const peer = await RawSocket.open(relay.panel + end, { origin: relay.origin });
      send(peer.socket);
      expect(await peer.closed).toEqual(expected);
      expect((await ask(`${relay.panel}access`, 'POST', { origin: relay.origin })).status).toBe(200);
    });

    it('a flood', async () => {
      // The relay's clock stands still, so that the machine's speed has no say.
      vi.useFakeTimers({ toFake: ['performance'] });
      onTestFinished(() => void vi.useRealTimers());
      const relay = await startRelay();
      const peer = await RawSocket.open(relay.panel + end, { origin: relay.origin });
      for (let sent = 0; sent <= MAX_MESSAGES_PER_SECOND; sent++) peer.send({ type: 'heartbeat' });
      expect(await peer.closed).toEqual([1008, 'Messages came faster than the relay allows.']);
      expect(peer.received).toHaveLength(MAX_MESSAGES_PER_SECOND);
    });
  });

  it('lets a page send as much as its client takes, and no more', async () => {
    const { first, second, client } = await twoPages();
    const part = (session: string) => encodeEnvelope('part', session, 0, 'x'.repeat(MAX_PART_LENGTH));
    for (let sent = 0; sent < 20; sent++) {
      first.send(part('a'));
      second.send(part('b'));
      client.send(toPage(1, { type: 'credit', session: 'a', cost: part('a').length }));
      await Promise.all([first.settled(), client.settled()]);
    }
    expect((await second.closed)[0]).toBe(1008);
    await client.settled();
    expect(envelopes(client).filter(({ socket }) => socket === 1)).toHaveLength(20);
  });

  it('expels a page that keeps sending what no client has asked for', async () => {
    const page = await (await startRelay()).page('first');
    const stray = JSON.stringify(encodeEnvelope('part', 'a', 0, 'x'.repeat(MAX_PART_LENGTH)));
    for (let sent = 0; sent < 256; sent++) page.socket.send(stray);
    expect((await page.closed)[0]).toBe(1008);
  });

  it('passes on only the latest of many new addresses, at the latest as the page leaves', async () => {
    const { first, client } = await twoPages();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    for (let count = 1; count <= 100; count++) first.send(introduction('first', `http://a/${count}`));
    first.socket.close(1000);
    while (client.received.at(-1).type !== 'page-gone') await client.settled();
    expect(client.received.slice(2)).toMatchObject([{ page: { url: 'http://a/100' } }, { hasLeft: true }]);
  });

  it('tells a page that has left from one that is cut off or has come back', async () => {
    const { relay, first, second, client } = await twoPages();
    const gone = () => client.received.filter(({ type }) => type === 'page-gone').map(({ hasLeft }) => hasLeft);
    first.socket.close(1001);
    await expect.poll(gone).toEqual([true]);
    const again = await relay.page('second');
    await second.closed;
    again.socket.terminate();
    await expect.poll(gone).toEqual([true, false, false]);
  });

  it('closes the sessions of a client that has left at once, and of a lost one after a while', async () => {
    const { relay, first, client } = await twoPages();
    const leaving = await relay.client();
    leaving.send(toPage(1, encodeEnvelope('open', 'c')));
    await leaving.settled();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    client.socket.terminate();
    leaving.socket.close(1000);
    await leaving.closed;
    while (!first.received.includes('close c 0 ') || vi.getTimerCount() < 2) await first.settled();
    expect(first.received).not.toContain('close a 0 ');
    vi.advanceTimersByTime(SESSION_GRACE_MS);
    await first.settled();
    expect(first.received).toContain('close a 0 ');
  });

  it('takes no more than so many pages, and still lets a client in', async () => {
    const relay = await startRelay();
    for (let count = 0; count < MAX_CONNECTIONS; count++) await relay.page(`page${count}`);
    await expect(relay.page('last')).rejects.toThrow('503');
    const client = await relay.client();
    await client.settled();
    expect(client.received).toHaveLength(MAX_CONNECTIONS);
  });
});
