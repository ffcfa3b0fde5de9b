import { once } from 'node:events';
import WebSocket from 'ws';
import { Replies } from '../../src/cli/replies';

export type Bidi = <T = unknown>(method: string, params?: object) => Promise<T>;

export interface LogEntry {
  type: 'console' | 'javascript';
  level: string;
  method?: string;
  text: string;
  source: { context?: string };
}

/** WebDriver BiDi. Unlike Marionette it evaluates in the page's own realm, whatever its CSP, and reports the console. */
export async function connectBidi(url: string, onLog: (entry: LogEntry) => void): Promise<Bidi> {
  const socket = new WebSocket(url);
  await once(socket, 'open');
  const replies = new Replies();
  socket.on('message', (data: Buffer) => {
    const { id, method, params, error, message, result } = JSON.parse(String(data));
    if (method === 'log.entryAdded') onLog(params);
    else replies.settle(id, error && `${error}: ${message}`, result);
  });
  socket.on('error', (error: Error) => replies.end(error.message));
  socket.on('close', () => replies.end('Firefox went away.'));

  const send: Bidi = (method, params = {}) =>
    replies.request((id) => socket.send(JSON.stringify({ id, method, params })));
  await send('session.subscribe', { events: ['log.entryAdded'] });
  return send;
}
