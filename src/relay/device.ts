import { createHash } from 'node:crypto';
import Bowser from 'bowser';
import type { RelayedPage } from '../transport/relay-messages';
import { sendersOf, type RequestHead } from './access';

/** Tells which browser on which machine has sent a request. A page has no say in the machine. */
export function deviceOf(request: RequestHead): Pick<RelayedPage, 'deviceId' | 'deviceName'> {
  const agent = request.headers['user-agent']?.slice(0, 500) || 'unknown';
  // A browser reaches `localhost` over IPv4 or IPv6 as it likes.
  const senders = sendersOf(request).map((address) => address.replace(/^::ffff:/, '').replace(/^::1$/, '127.0.0.1'));
  const { browser, os, platform } = Bowser.parse(agent);
  const machine = platform.vendor === 'Apple' && platform.model ? platform.model : os.name;
  return {
    deviceId: createHash('sha256')
      .update(JSON.stringify([senders, agent]))
      .digest('hex')
      .slice(0, 16),
    deviceName: [browser.name?.slice(0, 30) || 'A browser', machine].filter(Boolean).join(' on '),
  };
}
