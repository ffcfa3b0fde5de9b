import { request as requestHttp } from 'node:http';
import { request as requestHttps, type RequestOptions } from 'node:https';
import { networkInterfaces } from 'node:os';
import { Readable } from 'node:stream';
import type { RequestFile } from '../stacks/source-reader';

const WITHOUT_BODY = [204, 205, 304];

/** Takes the host name of a `URL`. */
export function isThisMachine(hostname: string): boolean {
  if (/^(?:.+\.)?localhost$|^127(?:\.\d+){3}$|^\[::1\]$/.test(hostname)) return true;
  const addresses = Object.values(networkInterfaces()).flatMap((each = []) => each.map(({ address }) => address));
  return addresses.includes(hostname.replace(/^\[|\]$/g, ''));
}

/** A dev server's certificate is usually signed by itself, and nobody can come between two programs on one machine. */
export function trustOptions({ hostname }: URL): Pick<RequestOptions, 'rejectUnauthorized'> {
  return isThisMachine(hostname) ? { rejectUnauthorized: false } : {};
}

/** Stands in for `fetch`, which cannot take `trustOptions`. It follows no redirect. */
export function request(url: URL, options: Pick<RequestOptions, 'method' | 'headers' | 'signal'>): Promise<Response> {
  return new Promise((resolve, reject) => {
    const send = url.protocol === 'https:' ? requestHttps : requestHttp;
    const sent = send(url, { ...options, ...trustOptions(url), agent: false }, (answer) => {
      const { statusCode: status = 0, headers } = answer;
      if (status < 200 || status > 599) return void sent.destroy(new Error(`The server answered ${status}.`));
      const body = WITHOUT_BODY.includes(status) ? null : (Readable.toWeb(answer) as ReadableStream);
      resolve(new Response(body, { status, headers: headers.location ? { location: headers.location } : {} }));
    });
    sent.on('error', reject).end();
  });
}

/** How a `SourceReader` in Node gets a script or a source map. */
export const requestSource: RequestFile = (url, signal) =>
  request(url, { signal, headers: { accept: '*/*' } }).catch(({ code }: NodeJS.ErrnoException) => {
    throw new Error(`The server could not be reached${code ? ` (${code})` : ''}.`);
  });
