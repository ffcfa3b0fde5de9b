import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';

const BAD_GATEWAY = 502;

/**
 * Fetches a script or a source map for the panel as a web page, whose request has the address as its body. The caller
 * has checked that the panel sent it. The panel asks the user before its first request to an origin that is not the
 * app's, and limits the size and the time by hanging up.
 */
export async function fetchSource(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const refuse = (status: number, reason: string): void =>
    void response.writeHead(status, { 'content-type': 'text/plain' }).end(reason);
  const hangUp = new AbortController();
  response.on('close', () => hangUp.abort());
  try {
    const address = await text(request);
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (!url || !/^https?:$/.test(url.protocol)) return refuse(400, 'That is no web address.');
    // A development server answers for an app's routes only when it is asked for a page.
    const headers = { accept: extname(url.pathname) ? '*/*' : 'text/html, */*' };
    // A redirect could lead to an origin that the user has not agreed to.
    const { status, body } = await fetch(url, { headers, redirect: 'error', signal: hangUp.signal });
    if (status === BAD_GATEWAY) return refuse(status, `The server answered ${status}.`);
    response.writeHead(status, { 'content-type': 'application/octet-stream' });
    await pipeline((body ?? []) as Iterable<Uint8Array>, response);
  } catch (error) {
    if (response.headersSent) return void response.destroy();
    const { code } = ((error as Error).cause ?? {}) as NodeJS.ErrnoException;
    refuse(BAD_GATEWAY, `The server could not be reached${code ? ` (${code})` : ', or redirected the request'}.`);
  }
}
