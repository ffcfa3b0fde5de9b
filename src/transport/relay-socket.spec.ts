import { once } from 'node:events';
import { afterAll, expect, it, onTestFinished, vi } from 'vitest';
import WebSocket, { WebSocketServer } from 'ws';

// The module takes the socket and the timers as it loads. Node 20 has no WebSocket of its own.
vi.stubGlobal('WebSocket', WebSocket);
vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
afterAll(() => void vi.useRealTimers());
const { RelaySocket } = await import('./relay-socket');

async function connected() {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const events: string[] = [];
  const socket = new RelaySocket({
    address: () => new URL(`http://127.0.0.1:${server.address().port}/`),
    isReachable: async () => true,
    opened: () => events.push('opened'),
    received: (message) => events.push(message),
    lost: () => events.push('lost'),
    expelled: (reason) => events.push(reason),
  });
  onTestFinished(() => (socket.stop(), server.close()));
  const until = async (count: number) => {
    while (events.length < count) await new Promise(setImmediate);
  };
  socket.connect();
  const [peer] = await once(server, 'connection');
  await until(1);
  return { peer, events, until };
}

it('gives up a socket that looks open but does not answer, and opens another', async () => {
  const { peer, events, until } = await connected();
  vi.advanceTimersByTime(10_000);
  peer.send('{"type":"heartbeat"}');
  peer.send('"alive"');
  await until(2);
  vi.advanceTimersByTime(10_000);
  expect(events).toEqual(['opened', 'alive']);

  await vi.advanceTimersByTimeAsync(10_001);
  await until(4);
  expect(events.slice(2)).toEqual(['lost', 'opened']);
});

it('does not come back after it has broken a rule', async () => {
  const { peer, events, until } = await connected();
  peer.close(1008, 'Too fast.');
  await until(2);
  expect([events, vi.getTimerCount()]).toEqual([['opened', 'Too fast.'], 0]);
});
