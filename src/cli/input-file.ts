import { createReadStream } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { MAX_FILE_BYTES, tooLarge } from '../formats/file-error';
import { readFile as readStores, type ImportedStore } from '../formats/read-file';
import type { FileBytes } from '../formats/read-text';
import { UsageError } from './command';
import { printable } from './log-text';

export interface InputFile {
  name: string;
  content: FileBytes;
  stores: ImportedStore[];
}

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'There is no permission to read this file.',
};

/** Reads the file that a command was given; `-` is the standard input. */
export async function readInputFile(path: string | undefined): Promise<InputFile> {
  if (path === undefined) throw new UsageError('Give a file, such as shop.storescope.json.');
  const name = path === '-' ? 'standard input' : basename(path);
  try {
    const content = await (path === '-' ? readStream(process.stdin) : readPath(path));
    return { name, content, stores: await readStores(content, name) };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Error(`${path === '-' ? name : path}: ${printable(REASONS[code] ?? message)}`, { cause: error });
  }
}

async function readPath(path: string): Promise<FileBytes> {
  const info = await stat(path);
  // A pipe has no size to go by, and cannot be read twice.
  if (!info.isFile()) return readStream(createReadStream(path));
  return { size: info.size, slice: (start, end) => ({ arrayBuffer: () => readRange(path, start, end) }) };
}

async function readRange(path: string, start: number, end: number): Promise<ArrayBuffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(new Uint8Array(end - start), 0, end - start, start);
    return bytesRead === buffer.length ? buffer.buffer : buffer.buffer.slice(0, bytesRead);
  } finally {
    await file.close();
  }
}

async function readStream(stream: AsyncIterable<Buffer<ArrayBuffer>>): Promise<Blob> {
  // A blob copies a buffer but shares another blob, so the input is never in memory twice.
  const chunks: Blob[] = [];
  let size = 0;
  for await (const chunk of stream) {
    if ((size += chunk.length) > MAX_FILE_BYTES) throw tooLarge(MAX_FILE_BYTES);
    chunks.push(new Blob([chunk]));
  }
  return new Blob(chunks);
}
