import { describe, expect, it } from 'vitest';
import { startRelay, TOKEN } from '../../test/support/relay-server';
import { ask, RawSocket } from '../../test/support/relay-sockets';

const at = (host: string) => ({ host, origin: `http://${host}` });

async function isLetIn(url: string, headers: object, options?: object) {
  const socket = await RawSocket.open(url, { ...headers }, options).catch((error) => {
    expect(error.message).toContain('403');
  });
  socket?.socket.close();
  return Boolean(socket);
}

describe('who gets in', () => {
  // Whether the request may offer a history, be a client without the token, and be a client with it.
  it.each([
    ['its own page on this machine', at('localhost:5173'), [true, true, true]],
    ['its own page at ::1', at('[::1]:5173'), [true, true, true]],
    ['its own page at a local name', at('shop.localhost'), [true, true, true]],
    ['its own page at an allowed local name', at('shop.test'), [true, true, true]],
    [
      'a local proxy',
      { host: 'localhost:1', origin: 'http://localhost:2', 'x-forwarded-host': 'localhost:2' },
      [true, false, true],
    ],
    ['another port', { host: 'localhost:5173', origin: 'http://localhost:5174' }, [false, false, false]],
    ['another site', { host: 'localhost:5173', origin: 'https://evil.example' }, [false, false, false]],
    ['a sandboxed page', { host: 'localhost:5173', origin: 'null' }, [false, false, false]],
    ['a name that points here', at('evil.example:5173'), [false, false, false]],
    ['a name that starts as a local one', at('localhost.evil.example'), [false, false, false]],
    ['a name that ends as an allowed one', at('nottunnel.example'), [false, false, false]],
    ['a host with a user in it', at('localhost:1@evil.example'), [false, false, false]],
    ['an address of the network', at('192.0.2.7:5173'), [true, false, true]],
    ['an allowed name', at('a.tunnel.example'), [true, false, true]],
    [
      'a tunnel that rewrites the host',
      { ...at('localhost'), 'x-forwarded-for': '127.0.0.1, 192.0.2.7' },
      [true, false, true],
    ],
    ['a program', { host: 'localhost:5173' }, [true, false, true]],
  ])('%s', async (_who, headers, expected) => {
    const { panel } = await startRelay({ allowedHosts: ['.tunnel.example', 'shop.test'] });
    const paths = ['page', 'client', `client?token=${TOKEN}`];
    expect(await Promise.all(paths.map((path) => isLetIn(panel + path, headers)))).toEqual(expected);
    const answers = await Promise.all(
      ['', `?token=${TOKEN}`].map((query) => ask(`${panel}access${query}`, 'POST', headers)),
    );
    expect(answers.map(({ status }) => status === 200)).toEqual(expected.slice(1));
  });

  // Other systems have only one IPv4 address on loopback.
  it.runIf(process.platform === 'linux')('another device that claims to be at localhost', async () => {
    const { panel } = await startRelay();
    const tries = ['', `?token=${TOKEN}`].map((query) =>
      isLetIn(`${panel}client${query}`, at('localhost'), { localAddress: '127.0.0.2' }),
    );
    expect(await Promise.all(tries)).toEqual([false, true]);
  });

  it('a name that points here needs the token even where every host is allowed', async () => {
    const { panel } = await startRelay({ allowedHosts: true });
    expect(await isLetIn(`${panel}client`, at('evil.example'))).toBe(false);
  });

  it('everyone needs the token behind a proxy that hides its senders', async () => {
    const { panel } = await startRelay({ hidesSenders: true });
    expect(await isLetIn(`${panel}client`, at('localhost'))).toBe(false);
  });

  it('the key lets a page of any origin offer its history, and nothing more', async () => {
    const { panel, origin } = await startRelay({ key: 'the-key' });
    const foreign = { origin: 'capacitor://localhost' };
    const tries: [string, object][] = [
      ['page?key=the-key', foreign],
      ['page?key=wrong', foreign],
      ['page', { origin }],
      ['page?key=the-key', { ...foreign, host: 'evil.example' }],
      ['client?key=the-key&token=the-key', foreign],
      ['client?key=the-key&token=the-key', {}],
    ];
    const outcomes = await Promise.all(tries.map(([path, headers]) => isLetIn(panel + path, headers)));
    expect(outcomes).toEqual([true, false, false, false, false, false]);
    expect((await ask(`${panel}page.js?key=wrong`, 'GET')).text).toMatch(/^console.warn\(.*wrong key.*\);$/);
  });

  it('no one else has the relay fetch a file or open the editor', async () => {
    const { panel, origin } = await startRelay({ vite: () => ({ root: import.meta.dirname, base: '/' }) });
    const editor = `editor?url=${origin}/access.ts&line=2&column=3`;
    const statuses = (headers: object) =>
      Promise.all(
        ['source', editor].map(async (path) => (await ask(panel + path, 'POST', { ...headers }, origin)).status),
      );
    expect(await statuses({ origin })).toEqual([200, 303]);
    expect(await statuses({ origin: 'http://localhost:1' })).toEqual([403, 403]);
    expect(await statuses(at('192.0.2.7'))).toEqual([401, 401]);
  });

  it('tells the terminal once of each refusal, and the refused one never the token', async () => {
    const { panel, warnings } = await startRelay();
    const answers = [];
    for (const host of ['192.0.2.7', '192.0.2.8', 'evil.example', 'evil.example']) {
      answers.push(await ask(`${panel}access`, 'POST', at(host)));
    }
    expect(warnings).toEqual([expect.stringContaining(TOKEN), 'Refused: The host "evil.example" is not allowed.']);
    expect(JSON.stringify(answers)).not.toContain(TOKEN);
    expect(answers[0].headers['content-security-policy']).toContain("frame-ancestors 'self'");
  });
});
