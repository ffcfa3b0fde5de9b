import { cutOff, FileError, MAX_FILE_BYTES, tooLarge } from './file-error';

/** Small enough that a piece and its text are short-lived garbage, which costs next to nothing to collect. */
const PIECE_BYTES = 1 << 16;
/** Each read of a browser's file is a round trip to another process, so one read fetches many pieces. */
const READ_BYTES = 1 << 20;
/** The first bytes of a file that tell its encoding. */
const HEAD_BYTES = 4;

/** The part of a `Blob` that reading needs. The command line implements it without holding a copy of the file. */
export interface FileBytes {
  readonly size: number;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

/** The text of a file in UTF-8 or UTF-16, gzipped or not. Any other encoding is refused, not guessed. */
export async function readText(file: FileBytes, limit = MAX_FILE_BYTES): Promise<string> {
  const pieces: Uint8Array[] = [];
  for await (const piece of unpackedBytes(file, limit)) pieces.push(piece);
  return decode(concat(pieces.splice(0)));
}

/** The same text piece by piece. Bytes that do not fit the encoding throw a `TypeError`; `readText` says where they are. */
export async function* textPieces(file: FileBytes, limit = MAX_FILE_BYTES): AsyncGenerator<string, void> {
  let decoder: TextDecoder | undefined;
  let head: Uint8Array = new Uint8Array();
  for await (const piece of unpackedBytes(file, limit)) {
    if (decoder) yield decoder.decode(piece, { stream: true });
    else if ((head = concat([head, piece])).length >= HEAD_BYTES) {
      decoder = decoderFor(head);
      yield decoder.decode(head, { stream: true });
    }
  }
  if (!decoder) yield decoderFor(head).decode(head);
  else if (endsInsideCharacter(decoder)) throw cutOff();
}

function endsInsideCharacter(decoder: TextDecoder): boolean {
  try {
    decoder.decode();
    return false;
  } catch {
    return true;
  }
}

async function* unpackedBytes(file: FileBytes, limit: number): AsyncGenerator<Uint8Array> {
  if (file.size > limit) throw tooLarge(limit);
  const head = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  yield* head[0] === 0x1f && head[1] === 0x8b ? gunzip(storedBytes(file), limit) : storedBytes(file);
}

async function* storedBytes(file: FileBytes): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  for (let start = 0; start < file.size; start += READ_BYTES) {
    const bytes = new Uint8Array(await file.slice(start, Math.min(start + READ_BYTES, file.size)).arrayBuffer());
    for (let from = 0; from < bytes.length; from += PIECE_BYTES) yield bytes.subarray(from, from + PIECE_BYTES);
  }
}

async function* gunzip(packed: AsyncIterator<BufferSource, void>, limit: number): AsyncGenerator<Uint8Array> {
  const source = new ReadableStream<BufferSource>({
    async pull(controller) {
      const { done, value } = await packed.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  const reader = source.pipeThrough(new DecompressionStream('gzip')).getReader();
  try {
    for (let size = 0; ;) {
      const { done, value } = await reader.read().catch(() => {
        throw new FileError('The gzip file is cut off or damaged. Copy it again.');
      });
      if (done) return;
      if ((size += value.length) > limit) throw tooLarge(limit, ' after decompression');
      yield value;
    }
  } finally {
    // A stream that has failed rejects this with the failure that is being reported already.
    await reader.cancel().catch(() => {});
  }
}

function concat(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((size, { length }) => size + length, 0));
  let filled = 0;
  for (const piece of pieces) {
    whole.set(piece, filled);
    filled += piece.length;
  }
  return whole;
}

function decoderFor(head: Uint8Array): TextDecoder {
  return new TextDecoder(encodingOf(head), { fatal: true });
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
