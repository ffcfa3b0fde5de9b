import type { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { Relay } from './relay';

const PING_WAIT_MS = 1000;

/** Has the server read the request again without its wish for an upgrade, as if it had no listener for upgrades. */
function declineUpgrade(server: EventEmitter, request: IncomingMessage, socket: Duplex, head: Buffer): void {
  const headers = Object.entries(request.headersDistinct).flatMap(([name, values = []]) =>
    name === 'upgrade' ? [] : values.map((value) => `${name}: ${value}`),
  );
  const lines = [`${request.method} ${request.url} HTTP/${request.httpVersion}`, ...headers, '', ''];
  socket.unshift(Buffer.concat([Buffer.from(lines.join('\r\n'), 'latin1'), head]));
  server.emit('encrypted' in socket ? 'secureConnection' : 'connection', socket);
}

/**
 * While it restarts, `nuxt dev` can leave unanswered the socket with which a page's Vite client asks whether the server
 * is back. A browser connects one socket to a server at a time, so the relay's would wait behind it for minutes. Vite's
 * client asks again after a refusal.
 */
function endIfUnansweredPing(request: IncomingMessage, socket: Socket): void {
  if (request.headers['sec-websocket-protocol'] !== 'vite-ping') return;
  setTimeout(() => socket.bytesWritten === 0 && socket.destroy(), PING_WAIT_MS).unref();
}

/**
 * Gives the relay its `events` on someone else's server, and returns the function that undoes this. A plain listener
 * would not do: every listener gets every upgrade, and Nuxt's or a proxy's would answer the same socket.
 */
export function attachRelay(server: EventEmitter, relay: Relay, events = ['request', 'upgrade']): () => void {
  const { emit } = server;
  let isAttached = true;

  function emitUnlessOwned(this: EventEmitter, event: string | symbol, ...args: unknown[]): boolean {
    const request = args[0] as IncomingMessage;
    const isOwned = isAttached && events.includes(event as string) && relay.owns(request);
    if (!isOwned) return emit.call(this, event, ...args);
    if (event === 'request') relay.handleRequest(request, args[1] as ServerResponse);
    else relay.handleUpgrade(request, args[1] as Duplex, args[2] as Buffer);
    return true;
  }

  /** Node announces upgrades only on a server that has a listener for them. */
  function passOn(request: IncomingMessage, socket: Socket, head: Buffer): void {
    if (server.listenerCount('upgrade') === 1) declineUpgrade(server, request, socket, head);
    else endIfUnansweredPing(request, socket);
  }

  server.emit = emitUnlessOwned;
  server.on('upgrade', passOn);
  return () => {
    isAttached = false;
    server.off('upgrade', passOn);
    // Otherwise the relay of a restarted dev server has wrapped this function already.
    if (server.emit === emitUnlessOwned) server.emit = emit;
  };
}
