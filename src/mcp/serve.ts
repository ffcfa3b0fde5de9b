import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { Project } from './code/project';
import { createServer } from './server';
import { Catalog } from './stores/catalog';
import { FileSource, type RecordingFile } from './stores/file-source';
import { LiveSource } from './stores/live-source';
import { Masks } from './stores/masks';

export interface McpOptions {
  /** Without one, the dev servers of the project in the working directory. */
  target: RecordingFile | URL | undefined;
  allowsWrites: boolean;
  secretWords: readonly string[];
  /** Further origins that scripts and source maps may be fetched from. */
  origins: readonly string[];
}

/** Serves the protocol on the standard input and output, until the client closes the input. */
export async function serveMcp({ target, allowsWrites, secretWords, origins }: McpOptions): Promise<void> {
  const project = new Project(process.cwd());
  const isLive = target === undefined || target instanceof URL;
  const source = isLive ? new LiveSource(target, project, origins) : new FileSource(target, project, origins);
  const catalog = new Catalog(source, new Masks(secretWords));
  // A file that cannot be read fails the command, as it does in `log`.
  if (!isLive) await catalog.load();
  serveStdio(() => createServer(catalog, allowsWrites), {
    onerror: ({ message }) => console.error(`storescope: ${message}`),
  });
  process.stdin.once('close', () => source.close()).once('end', () => source.close());
}
