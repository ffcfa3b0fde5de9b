import { expect } from '@playwright/test';
import { ask, RawSocket } from '../../test/support/relay-sockets';

/** The relay's guards hold inside a real dev server, whose own middleware and sockets surround them. */
export async function expectGuarded(panel: string) {
  const { origin, port } = new URL(panel);
  const outsiders = {
    'another local origin': { origin: 'http://localhost:1' },
    'a foreign host': { origin: `http://evil.example:${port}`, host: `evil.example:${port}` },
    'another device': { origin: `http://192.0.2.7:${port}`, host: `192.0.2.7:${port}` },
    'a tunnel': { origin, 'x-forwarded-for': '192.0.2.7' },
    'a program without the token': {},
  };
  for (const [who, headers] of Object.entries(outsiders)) {
    await expect(RawSocket.open(`${panel}client`, headers), who).rejects.toThrow('403');
    const answer = await ask(`${panel}access`, 'POST', headers);
    expect([401, 403], who).toContain(answer.status);
    expect(answer.headers, who).not.toHaveProperty('access-control-allow-origin');
  }
  await expect(RawSocket.open(`${panel}page`, outsiders['another local origin'])).rejects.toThrow('403');

  for (const end of ['page', 'client']) {
    const [malformed, oversized] = await Promise.all([0, 1].map(() => RawSocket.open(panel + end, { origin })));
    malformed.socket.send('{"type":');
    oversized.send('x'.repeat(5 << 20));
    expect([await malformed.closed, await oversized.closed]).toEqual([
      [1008, 'A message was malformed.'],
      [1009, 'A message was larger than 4 MB.'],
    ]);
  }
  expect((await ask(`${panel}access`, 'POST', { origin })).status).toBe(200);
}
