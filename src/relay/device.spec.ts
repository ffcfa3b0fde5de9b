import { devices } from '@playwright/test';
import { expect, it } from 'vitest';
import { deviceOf } from './device';

const from = (remoteAddress: string, agent?: string, headers = {}) =>
  deviceOf({ socket: { remoteAddress }, headers: { 'user-agent': agent, ...headers } });

it.each([
  [devices['iPhone 15'].userAgent, 'Safari on iPhone'],
  [devices['Pixel 7'].userAgent, 'Chrome on Android'],
  [devices['Desktop Firefox'].userAgent, 'Firefox on Windows'],
  [devices['Desktop Safari'].userAgent, 'Safari on macOS'],
  [undefined, 'A browser'],
])('names %s', (agent, name) => {
  expect(from('::1', agent).deviceName).toBe(name);
});

it('tells machines apart, also behind one tunnel, but not the ways to this one', () => {
  const ids = [
    ...['::1', '127.0.0.1', '::ffff:127.0.0.1', '192.0.2.7'].map((address) => from(address, 'a')),
    from('::1', 'a', { 'x-forwarded-for': '192.0.2.7' }),
    from('::1', 'b'),
  ].map(({ deviceId }) => deviceId);
  expect(ids.map((id) => ids.indexOf(id))).toEqual([0, 0, 0, 3, 4, 5]);
});
