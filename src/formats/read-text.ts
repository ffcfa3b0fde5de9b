import { cutOff, FileError, MAX_FILE_BYTES, tooLarge } from './file-error';

/** The text of a file in UTF-8 or UTF-16, gzipped or not. Any other encoding is refused, not guessed. */
export async function readText(file: Blob, limit = MAX_FILE_BYTES): Promise<string> {
  if (file.size > limit) throw tooLarge(limit);
  const head = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const plain = head[0] === 0x1f && head[1] === 0x8b ? await gunzip(file, limit) : file;
  return decode(new Uint8Array(await plain.arrayBuffer()));
}

async function gunzip(file: Blob, limit: number): Promise<Blob> {
  const reader = file.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; size <= limit;) {
    const { done, value } = await reader.read().catch(() => {
      throw new FileError('The gzip file is cut off or damaged. Copy it again.');
    });
    if (done) return new Blob(chunks);
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  throw tooLarge(limit, ' after decompression');
}

/** JSON starts with an ASCII character, so its zero bytes tell the encoding where no byte-order mark does. */
function encodingOf([a, b, c, d]: Uint8Array): string {
  if (a === 0x50 && b === 0x4b && c === 3) throw new FileError('This is a zip archive. Unpack it first.');
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) {
    throw new FileError('The file is binary, or text in UTF-32. Save it as UTF-8.');
  }
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || a === 0 ? 'utf-16be' : 'utf-8';
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    // The longest string that V8 can hold is a few bytes short of the limit.
    if (!(error instanceof TypeError)) throw tooLarge(MAX_FILE_BYTES);
  }
  const text = new TextDecoder(encoding).decode(bytes);
  const position = text.indexOf('\ufffd');
  if (position === text.length - 1) throw cutOff();
  throw new FileError(
    `The file is not valid ${encoding.toUpperCase()} on line ${lineAt(text, position)}. ` +
      'It may be in a legacy encoding, such as Windows-1252 or Shift JIS. Save it as UTF-8.',
  );
}

export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let index = -1; (index = text.indexOf('\n', index + 1)) >= 0 && index < position;) line++;
  return line;
}
