// A dev server leaves a file in its project that says where its relay is, so that `storescope mcp` need not try ports.
// The server hands out its project's files, so the file holds no token.
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { isIPv6, type Server } from 'node:net';
import { dirname, join } from 'node:path';
import { Server as TlsServer } from 'node:tls';
import * as v from 'valibot';
import { isWithin } from '../node/folders';
import { isThisMachine } from '../node/request';

const VERSION = 1;
const FOLDER = 'node_modules/.cache/storescope';
/** A server that listens on all addresses is reached on loopback. */
const LOOPBACK: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '127.0.0.1' };

const stored = v.object({
  version: v.literal(VERSION),
  /** The panel's address, below which all of the relay lies. */
  url: v.pipe(v.string(), v.regex(/^https?:\/\//), v.url()),
  pid: v.pipe(v.number(), v.safeInteger(), v.minValue(1)),
  /** The project's folder, which its token is derived from. */
  root: v.string(),
});

export type Announcement = v.InferOutput<typeof stored>;

/** The nearest folder with a `package.json`, as Vite chooses for its own cache. */
export function packageFolderOf(start: string): string {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json'))) return folder;
    if (folder === dirname(folder)) return start;
  }
}

/** Keeps the file while `server` listens. `path` is the relay's. Returns the function that removes the file. */
export function announce(server: Server, path: string, root: string, warn: (text: string) => void): () => void {
  let file: string | undefined;

  function write(): void {
    const bound = server.address();
    // A Unix socket has no address that a client could be given.
    if (typeof bound !== 'object' || !bound) return;
    const host = LOOPBACK[bound.address] ?? bound.address;
    const url = `${server instanceof TlsServer ? 'https' : 'http'}://${isIPv6(host) ? `[${host}]` : host}:${bound.port}`;
    const announcement: Announcement = { version: VERSION, url: url + path, pid: process.pid, root };
    const folder = join(packageFolderOf(root), FOLDER);
    try {
      mkdirSync(folder, { recursive: true });
      // A server that was killed has left its file behind.
      for (const [name, { pid }] of readFolder(folder)) if (!isRunning(pid)) rmSync(name, { force: true });
      file = join(folder, `dev-server-${process.pid}-${bound.port}.json`);
      writeFileSync(file, `${JSON.stringify(announcement)}\n`);
    } catch (error) {
      file = undefined;
      warn(`"storescope mcp" will need this server's address. ${(error as Error).message}`);
    }
  }

  if (server.listening) write();
  else server.once('listening', write);
  return () => {
    server.off('listening', write);
    if (file) rmSync(file, { force: true });
    file = undefined;
  };
}

/** The running dev servers of the package in `folder`. A project can bring any file along, so each is checked. */
export function announcedIn(folder: string): Announcement[] {
  return readFolder(join(folder, FOLDER))
    .map(([, announcement]) => announcement)
    .filter(({ url, pid, root }) => isRunning(pid) && isThisMachine(new URL(url).hostname) && isInside(root, folder));
}

/** A file that is half written, damaged or of another version is passed over. */
function readFolder(folder: string): [file: string, announcement: Announcement][] {
  return (attempt(() => readdirSync(folder)) ?? []).flatMap((name) => {
    const file = join(folder, name);
    const announcement = attempt(() => v.parse(stored, JSON.parse(readFileSync(file, 'utf8').trim())));
    return announcement ? [[file, announcement]] : [];
  });
}

/** Several projects can share one `node_modules` through a link. */
function isInside(root: string, folder: string): boolean {
  return attempt(() => isWithin(realpathSync(root), realpathSync(folder))) === true;
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only tests that the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
