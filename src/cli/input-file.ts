import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { MAX_FILE_BYTES, tooLarge } from '../formats/file-error';
import { readFile as readStores, type ImportedStore } from '../formats/read-file';
import { UsageError } from './command';
import { printable } from './log-text';

export interface InputFile {
  name: string;
  bytes: Buffer<ArrayBuffer>;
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
    const bytes = await (path === '-' ? readStream(process.stdin) : readPath(path));
    return { name, bytes, stores: await readStores(new Blob([bytes]), name) };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Error(`${path === '-' ? name : path}: ${printable(REASONS[code] ?? message)}`, { cause: error });
  }
}

async function readPath(path: string): Promise<Buffer<ArrayBuffer>> {
  const info = await stat(path);
  if (info.size > MAX_FILE_BYTES) throw tooLarge(MAX_FILE_BYTES);
  // A pipe has no size to go by.
  return info.isFile() ? readFile(path) : readStream(createReadStream(path));
}

async function readStream(stream: AsyncIterable<Buffer>): Promise<Buffer<ArrayBuffer>> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    if ((size += chunk.length) > MAX_FILE_BYTES) throw tooLarge(MAX_FILE_BYTES);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
