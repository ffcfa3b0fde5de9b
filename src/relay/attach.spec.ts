import { once } from 'node:events';
import { expect, it } from 'vitest';
import WebSocket, { WebSocketServer } from 'ws';
import { startRelay } from '../../test/support/relay-server';
import { ask, pingVite, RawSocket } from '../../test/support/relay-sockets';

it('takes only its own requests and upgrades from the server, also after a restart', async () => {
  const relay = await startRelay({ base: '/shop/' });
  const upgrades: string[] = [];
  relay.server.on('upgrade', ({ url }, socket) => (upgrades.push(url), socket.destroy()));
  relay.restart();

  await (await relay.client()).settled();
  await expect(RawSocket.open(`${relay.origin}/shop/hmr`)).rejects.toThrow();
  expect(upgrades).toEqual(['/shop/hmr']);
  for (const path of ['/shop/', '/__storescope/', '/shop/__storescope2/']) {
    expect((await ask(relay.origin + path, 'GET')).text).toBe('app');
  }
  expect((await ask(relay.panel.slice(0, -1), 'GET')).headers.location).toBe('/shop/__storescope/');
});

it('answers an unwanted upgrade as a server without the relay does, with the request’s body intact', async () => {
  const { origin, server } = await startRelay();
  server.removeAllListeners('request').on('request', (request, response) => request.pipe(response));
  const answer = await ask(`${origin}/other`, 'POST', { connection: 'Upgrade', upgrade: 'h2c' }, 'body');
  expect(answer).toMatchObject({ status: 200, text: 'body' });
});

it('ends a ping of Vite’s that no listener answers, and no other socket', async () => {
  const { origin, server } = await startRelay();
  const answering = new WebSocketServer({ noServer: true });
  const waiting: (() => void)[] = [];
  server.on('upgrade', (request, socket, head) => {
    const accept = () => answering.handleUpgrade(request, socket, head, () => {});
    if (request.url === '/prompt') accept();
    if (request.url === '/slow') waiting.push(accept);
  });
  const [answeredPing, slow] = [new WebSocket(`${origin}/prompt`, 'vite-ping'), new WebSocket(`${origin}/slow`)];
  await once(answeredPing, 'open');
  await expect.poll(() => waiting).toHaveLength(1);

  expect(await pingVite(`${origin}/ignored`, 4000)).toBe('refused');

  waiting[0]();
  await once(slow, 'open');
  for (const socket of [answeredPing, slow]) {
    socket.ping();
    await once(socket, 'pong');
    socket.terminate();
  }
});
