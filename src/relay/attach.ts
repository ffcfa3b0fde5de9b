import type { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Relay } from './relay';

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
  function passOn(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    if (server.listenerCount('upgrade') === 1) declineUpgrade(server, request, socket, head);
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
