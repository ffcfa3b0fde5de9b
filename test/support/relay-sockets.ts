// Plain requests and sockets to a relay on loopback, with headers that a browser would not let a script choose.
import { once } from 'node:events';
import { request, type OutgoingHttpHeaders } from 'node:http';
import WebSocket from 'ws';

export function ask(url: string | URL, method: string, headers: OutgoingHttpHeaders = {}, body = '') {
  return new Promise<{ status: number; headers: Record<string, unknown>; text: string }>((resolve, reject) => {
    const sent = request(url, { method, headers, agent: false }, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode!, headers: response.headers, text });
    });
    sent.on('error', reject).end(body);
  });
}

export class RawSocket {
  readonly received: unknown[] = [];
  readonly closed: Promise<[code: number, reason: string]>;

  private constructor(readonly socket: WebSocket) {
    socket.on('message', (data) => this.received.push(JSON.parse(String(data))));
    this.closed = new Promise((resolve) => socket.on('close', (code, reason) => resolve([code, String(reason)])));
  }

  /** Rejects with the HTTP status of a refusal. */
  static async open(url: string | URL, headers: OutgoingHttpHeaders = {}, options: WebSocket.ClientOptions = {}) {
    const raw = new RawSocket(new WebSocket(url, { headers, ...options }));
    await once(raw.socket, 'open');
    raw.socket.on('error', () => {});
    return raw;
  }

  send(message: unknown) {
    this.socket.send(JSON.stringify(message));
  }

  /** Resolves once the relay has dealt with all that was sent, and this end has all that it sent back before. */
  async settled() {
    this.socket.ping();
    await once(this.socket, 'pong');
  }
}

/** Asks, as Vite's client does, whether the dev server is back. */
export async function pingVite(url: string | URL, handshakeTimeout = 20_000) {
  const socket = new WebSocket(url, 'vite-ping', { handshakeTimeout });
  try {
    await once(socket, 'open');
    socket.terminate();
    return 'accepted';
  } catch (error) {
    return /timed out/.test((error as Error).message) ? 'unanswered' : 'refused';
  }
}
