import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { relaySource } from './view-sources';

const TYPES: Record<string, string> = { '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
const HEADERS = {
  'content-security-policy': "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:",
  'cache-control': 'no-store',
  // With `no-referrer`, a browser would hide the origin of the viewer's own requests too.
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/** Serves the built panel and one file on loopback. The address is random, so no other page or user can ask for it. */
export async function serveViewer(
  builtFolder: string,
  file: { name: string; bytes: Buffer },
  port: number,
): Promise<{ url: string; server: Server }> {
  const base = `/${randomUUID()}/`;
  const routes = new Map<string, [type: string, body: Buffer | string]>([
    [base, ['text/html; charset=utf-8', readFileSync(join(builtFolder, 'viewer.html'))]],
    [`${base}file`, ['application/octet-stream', file.bytes]],
    [`${base}name`, ['text/plain; charset=utf-8', file.name]],
  ]);
  for (const name of readdirSync(join(builtFolder, 'assets'))) {
    const type = TYPES[extname(name)] ?? 'application/octet-stream';
    routes.set(`/assets/${name}`, [type, readFileSync(join(builtFolder, 'assets', name))]);
  }

  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    if (request.method === 'POST' && request.url === `${base}source`) return void relaySource(request, response);
    const route = routes.get(String(request.url).split('?')[0]);
    const [type, body] = route ?? ['text/plain', 'Open the whole address that "storescope view" printed.'];
    response.writeHead(route ? 200 : 404, { 'content-type': type }).end(body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EADDRINUSE' ? new Error(`Port ${port} is in use. Choose another with --port.`) : error;
  });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`, server };
}
