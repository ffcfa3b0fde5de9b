import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { basename, extname, join } from 'node:path';
import { KIT_FILE, type Build, type Pair } from '../../test/pairs';

const TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.map': 'application/json',
  '.mjs': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.xml': 'application/xml',
};

type Headers = Record<string, string>;

interface Resource {
  body: string | Buffer;
  headers?: Headers;
}

export interface PageOptions {
  headers?: Headers;
  /** `localhost` unless given. Any `*.example.org` is a site that is not local. */
  host?: string;
}

export interface AppOptions extends PageOptions {
  build?: Build;
  /** Markup before the scripts. */
  body?: string;
  /** Absolute paths of further classic scripts, such as a plugin's global build. */
  scripts?: string[];
}

/** A loopback server for pages written in a spec. Its port is new, so its origin has empty storage. */
export class Site {
  /** The path of each request so far. */
  readonly requests: string[] = [];
  readonly #resources = new Map<string, Resource>();
  /** Answers the requests below `/api/` for which nothing is served. */
  api: RequestListener | undefined;
  readonly server: Server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url!, 'http://localhost');
    this.requests.push(pathname);
    if (this.api && pathname.startsWith('/api/') && !this.#resources.has(pathname)) return this.api(request, response);
    const resource = this.#resources.get(pathname) ?? (await this.#fallback?.(pathname));
    if (!resource) return void response.writeHead(pathname === '/favicon.ico' ? 204 : 404).end();
    const type = TYPES[extname(pathname) || '.html'] ?? 'application/octet-stream';
    response.writeHead(200, { 'content-type': type, ...resource.headers }).end(resource.body);
  });
  #fallback: ((path: string) => Promise<Resource | undefined>) | undefined;
  #count = 0;
  /** The server lets go of a connection that has become a WebSocket. */
  readonly #sockets = new Set<Socket>();

  static async start() {
    const site = new Site();
    site.server.on('connection', (socket) => site.#sockets.add(socket));
    await once(site.server.listen(0, '127.0.0.1'), 'listening');
    return site;
  }

  url(path = '/', host = 'localhost') {
    return `http://${host}:${(this.server.address() as AddressInfo).port}${path}`;
  }

  /** Serves `body` at `path`, with the type that its ending implies, and gives its address. */
  serve(path: string, body: string | Buffer, { headers, host }: PageOptions = {}) {
    this.#resources.set(path, { body, headers });
    return this.url(path, host);
  }

  /** Serves a page with this body. */
  page(body: string, options?: PageOptions) {
    const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test page</title><body>${body}</body></html>`;
    return this.serve(`/page-${++this.#count}.html`, html, options);
  }

  /** Script tags for files on disk. */
  async scriptTags(files: string[]) {
    const tags = files.map(async (file) =>
      this.#scriptTag(`/lib/${++this.#count}/${basename(file)}`, await readFile(file)),
    );
    return (await Promise.all(tags)).join('');
  }

  /** Serves a page that loads the pair and `kit`, and then runs `script`. */
  async app(pair: Pair, script: string | (() => unknown), options: AppOptions = {}) {
    const { build = 'development', body = '', scripts = [] } = options;
    const libraries = await this.scriptTags([...pair.files[build], KIT_FILE, ...scripts]);
    const source = typeof script === 'string' ? script : `(${script})();`;
    return this.page(body + libraries + this.#scriptTag(`/app-${++this.#count}.js`, source), options);
  }

  /** Serves a folder at the root. A path with no ending gets its index.html. `rewrite` sees every text file. */
  folder(
    root: string,
    { headers, rewrite = (text) => text }: { headers?: Headers; rewrite?: (text: string) => string } = {},
  ) {
    this.#fallback = async (path) => {
      const file = join(root, extname(path) ? path : 'index.html');
      const body = await readFile(file).catch(() => undefined);
      return body && { headers, body: /\.(html|js|css)$/.test(file) ? rewrite(String(body)) : body };
    };
  }

  async close() {
    for (const socket of this.#sockets) socket.destroy();
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  #scriptTag(path: string, body: string | Buffer) {
    this.serve(path, body);
    return `<script src="${path}"></script>`;
  }
}
