import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';
import { attachRelay } from '../../src/relay/attach';
import { Relay, type RelayOptions } from '../../src/relay/relay';
import { RawSocket } from './relay-sockets';

export const TOKEN = 'the-token';

/** A real relay on loopback, inside a server that answers "app" to everything else. It ends with the test. */
export async function startRelay(options: Partial<RelayOptions> = {}) {
  const warnings: string[] = [];
  const server = createServer((_request, response) => response.end('app'));
  const defaults = { base: '/', token: TOKEN, allowedHosts: [], howToConnect: () => ({ appPath: '/' }) };
  function attach() {
    const relay = new Relay({ ...defaults, warn: (text) => warnings.push(text), ...options });
    const detach = attachRelay(server, relay);
    return () => (detach(), relay.close());
  }
  let stop = attach();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => (stop(), server.close().closeAllConnections()));

  const { port } = server.address() as AddressInfo;
  const origin = `http://127.0.0.1:${port}`;
  const panel = `${origin}${options.base ?? '/'}__storescope/`;
  return {
    server,
    port,
    origin,
    panel,
    warnings,
    restart: () => (stop(), void (stop = attach())),
    client: () => RawSocket.open(`${panel}client`, { origin }),
    async page(document: string) {
      const page = await RawSocket.open(`${panel}page`, { origin });
      page.send({
        type: 'page',
        document,
        url: `${origin}/${document}`,
        isTop: true,
        wasReloaded: false,
        isReturning: false,
      });
      await page.settled();
      return page;
    },
  };
}
