import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

export type ServedFile = [type: string, body: Buffer | string];

/** For every answer of a server that has the panel as a web page. */
export const PANEL_HEADERS = {
  'content-security-policy': "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:",
  'cache-control': 'no-store',
  // With `no-referrer`, a browser would hide the origin of the panel's own requests too.
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

export function servedFile(path: string): ServedFile {
  return [TYPES[extname(path)] ?? 'application/octet-stream', readFileSync(path)];
}

/** One of the panel's built pages, under the empty name, and the files that it loads, by their relative addresses. */
export function panelFiles(builtFolder: string, page: string): Map<string, ServedFile> {
  const assets = readdirSync(join(builtFolder, 'assets')).map((name) => `assets/${name}`);
  return new Map(['', ...assets].map((name) => [name, servedFile(join(builtFolder, name || page))]));
}
