import { mkdtempSync, realpathSync, rmSync, utimesSync, writeFileSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { InMemoryTransport } from '@modelcontextprotocol/client';
import { onTestFinished } from 'vitest';
import { readInputFile } from '../../src/cli/input-file';
import { DEFAULT_SECRET_WORDS } from '../../src/formats/mask/secret-words';
import { writeRecordings } from '../../src/formats/recording-file';
import { Project } from '../../src/mcp/code/project';
import { createServer } from '../../src/mcp/server';
import { Catalog } from '../../src/mcp/stores/catalog';
import { FileSource } from '../../src/mcp/stores/file-source';
import { Masks } from '../../src/mcp/stores/masks';
import { Assistant } from './mcp-client';

/** A folder with these files, which is removed after the test. */
export function folderWith(files: Record<string, string> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'storescope-mcp-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
    // Older than any scripted entry.
    utimesSync(join(folder, path), 0, 0);
  }
  return folder;
}

/** Writes the stores to a file without masking, and serves that file in this process to the SDK's client. */
export async function serveStores(stores, { words = DEFAULT_SECRET_WORDS, folder = folderWith(), origins = [] } = {}) {
  const path = join(folder, 'recording.json');
  const write = async (all) => {
    const named = [all].flat().map(({ name = 'Store', ...store }) => ({ name, ...store }));
    writeFileSync(path, await writeRecordings(named).file.text());
  };
  await write(stores);
  const file = { path, read: async () => (await readInputFile(path)).stores };
  const catalog = new Catalog(new FileSource(file, new Project(folder), origins), new Masks(words));
  const [near, far] = InMemoryTransport.createLinkedPair();
  await createServer(catalog, true).connect(far);
  return Object.assign(await Assistant.over(near), { path, write });
}
