import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fetchSource } from '../node/fetch-source';
import { PANEL_HEADERS, panelFiles } from '../node/panel-files';

/** Another page that has learnt the viewer's address must not get to read what this machine can reach. */
function isViewer({ headers: { origin, host = '' } }: IncomingMessage): boolean {
  return origin === `http://${host}` && /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/.test(host);
}

/** Serves the built panel and one file on loopback. The address is random, so no other page or user can ask for it. */
export async function serveViewer(
  builtFolder: string,
  file: { name: string; bytes: Buffer },
  port: number,
): Promise<{ url: string; server: Server }> {
  const base = `/${randomUUID()}/`;
  const files = panelFiles(builtFolder, 'viewer.html')
    .set('file', ['application/octet-stream', file.bytes])
    .set('name', ['text/plain; charset=utf-8', file.name]);

  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(PANEL_HEADERS)) response.setHeader(name, value);
    const answer = (status: number, type: string, body: Buffer | string): void =>
      void response.writeHead(status, { 'content-type': type }).end(body);
    const [path] = String(request.url).split('?');
    if (request.method === 'POST' && path === `${base}source`) {
      if (isViewer(request)) return void fetchSource(request, response);
      return answer(403, 'text/plain', 'Only the viewer may ask for a source.');
    }
    const served = path.startsWith(base) ? files.get(path.slice(base.length)) : undefined;
    if (served) answer(200, ...served);
    else answer(404, 'text/plain', 'Open the whole address that "storescope view" printed.');
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EADDRINUSE' ? new Error(`Port ${port} is in use. Choose another with --port.`) : error;
  });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`, server };
}
