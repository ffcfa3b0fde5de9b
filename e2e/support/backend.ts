import type { IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { WebSocketServer } from 'ws';
import type { Site } from './site';

/** A real API below `/api/`, a WebSocket at `/socket` and an event stream at `/api/events`. It notes all that it is sent. */
export class Backend {
  /** Each request that is no GET as `PUT /note text`, and each message as `WS text`. */
  readonly writes: string[] = [];
  /** The path and query of each GET. */
  readonly reads: string[] = [];
  /** The answer to a request. An error gives the status 500. */
  answer: (path: string, body: string) => unknown = (path) => path;
  readonly #sockets = new WebSocketServer({ noServer: true });
  readonly #streams: ServerResponse[] = [];
  readonly #delays = new Map<string, Promise<void>>();

  constructor(site: Site) {
    site.api = (request, response) => void this.#respond(request, response).catch(() => response.destroy());
    site.server.on('upgrade', (request, socket, head) => {
      if (request.url !== '/socket') return;
      this.#sockets.handleUpgrade(request, socket, head, (client) =>
        client.on('error', () => {}).on('message', (data) => this.writes.push(`WS ${data}`)),
      );
    });
  }

  get listeners() {
    return this.#sockets.clients.size + this.#streams.length;
  }

  /** Answers to this path wait until the returned function is called. */
  delay(path: string) {
    let release: () => void;
    this.#delays.set(path, new Promise((resolve) => (release = resolve)));
    return () => void (this.#delays.delete(path), release());
  }

  /** Sends a message on each socket. */
  push(message: string) {
    for (const client of this.#sockets.clients) client.send(message);
  }

  /** Sends an event named `news` on each event stream. */
  stream(message: string) {
    for (const stream of this.#streams) stream.write(`event: news\ndata: ${message}\n\n`);
  }

  close() {
    for (const client of this.#sockets.clients) client.terminate();
  }

  async #respond(request: IncomingMessage, response: ServerResponse) {
    // Firefox reaches other hosts through this server as its proxy, and then sends the whole address.
    const [path, body] = [request.url!.replace(/^.*?\/api/, ''), await text(request)];
    if (path === '/events') {
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write(':\n\n');
      return void this.#streams.push(response);
    }
    if (request.method === 'GET') this.reads.push(path);
    else this.writes.push(`${request.method} ${path} ${body}`.trim());
    await this.#delays.get(path);
    const answer = this.answer(path, body);
    const headers = { 'content-type': 'application/json', 'cache-control': 'no-store' };
    response.writeHead(answer instanceof Error ? 500 : 200, headers).end(JSON.stringify(answer));
  }
}
